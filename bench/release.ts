import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import type { Row } from '../scripts/evaluation/table';
import { describeRatio } from './timing';

const COMMIT = '3f257e7';
const FOLDER = resolve('dist/release');

/** The folder of each checkout that is compared: this one, then the release. Each has its own `dist`. */
export const CHECKOUTS = [resolve('.'), FOLDER];

/** Builds the release from git, once, with its own dependencies. Returns why that cannot be done, if it cannot. */
export async function buildRelease(): Promise<string | undefined> {
  const stamp = `${FOLDER}/dist/${COMMIT}`;
  if (existsSync(stamp)) return undefined;
  const archive = spawnSync('git', ['archive', COMMIT], { maxBuffer: 2 ** 30 });
  if (archive.status !== 0)
    return `this copy lacks release ${COMMIT}. In a shallow clone, run "git fetch --unshallow"`;
  console.error(`Building release ${COMMIT}…`);
  mkdirSync(FOLDER, { recursive: true });
  execFileSync('tar', ['-x', '-C', FOLDER], { input: archive.stdout });
  execFileSync(process.execPath, ['scripts/build.mjs', 'app', 'cli'], {
    cwd: FOLDER,
    stdio: ['ignore', 2, 2],
  });
  const { build } = await import('esbuild');
  await build({
    entryPoints: [`${FOLDER}/bench/in-page.ts`],
    outdir: `${FOLDER}/dist/bench`,
    bundle: true,
    target: 'es2022',
    globalName: 'bench',
  });
  writeFileSync(stamp, '');
  return undefined;
}

/** Measures each checkout in turn, so many times over, and gives each one's results. */
export async function inTurns<Result>(
  rounds: number,
  measure: (checkout: string) => Result | Promise<Result>,
): Promise<Result[][]> {
  const results = CHECKOUTS.map((): Result[] => []);
  for (let round = 0; round < rounds; round++)
    for (const [place, checkout] of CHECKOUTS.entries()) results[place].push(await measure(checkout));
  return results;
}

/** `describe` words one checkout's figures, which are better when smaller. */
export function releaseRow(
  work: string,
  [now, then]: number[][],
  describe: (values: number[]) => string,
): Row {
  return [work, describe(now), `release ${COMMIT}: ${describe(then)}`, describeRatio(now, then)];
}
