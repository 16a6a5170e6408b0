import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { createInterface } from 'node:readline';

/** For files that go to a peer or a child process. It is removed on exit. */
export const SCRATCH = mkdtempSync(join(tmpdir(), 'kinemark-bench-'));
process.on('exit', () => rmSync(SCRATCH, { recursive: true, force: true }));

/** Writes numbers as doubles, for NumPy to read. */
export function shared(name: string, rows: readonly ArrayLike<number>[]): { path: string; columns: number } {
  const columns = rows[0].length;
  const data = new Float64Array(rows.length * columns);
  rows.forEach((row, i) => data.set(row, i * columns));
  writeFileSync(join(SCRATCH, name), data);
  return { path: join(SCRATCH, name), columns };
}

export function nodePeer<Module>(name: string): Module | undefined {
  try {
    return createRequire(resolve('bench/package.json'))(name) as Module;
  } catch {
    return undefined;
  }
}

export interface Answer {
  milliseconds: number;
  accuracy?: number;
}

/**
 * Starts one task of peers.py on one thread, and returns what runs a round of it; or nothing, if Python or a package
 * is missing. Debian's packages belong to Debian's own Python, which need not be the first on the PATH.
 */
export async function pythonPeer(
  task: string,
  options: object,
): Promise<(() => Promise<Answer>) | undefined> {
  // OpenBLAS is left to pick the best kernels for the processor, whatever the environment had told it.
  const env = Object.fromEntries(
    Object.entries(process.env).filter(([name]) => !name.startsWith('OPENBLAS_')),
  );
  const child = spawn(
    process.env.KINEMARK_PYTHON ?? '/usr/bin/python3',
    ['bench/peers.py', task, JSON.stringify(options)],
    {
      env: { ...env, OMP_NUM_THREADS: '1', OPENBLAS_NUM_THREADS: '1' },
      stdio: ['pipe', 'pipe', 'inherit'],
    },
  );
  child.on('error', () => child.stdout.destroy());
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  const started = await Promise.race([
    lines.next(),
    new Promise<undefined>((gone) => child.on('error', () => gone(undefined))),
  ]);
  if (started?.value !== 'ready') return undefined;
  process.on('exit', () => child.kill());
  return async () => {
    child.stdin.write('\n');
    return JSON.parse((await lines.next()).value as string) as Answer;
  };
}

/** The same, as a contender whose round does so many units of work. */
export async function pythonContender(
  task: string,
  options: object,
  units = 1,
): Promise<(() => Promise<number>) | undefined> {
  const run = await pythonPeer(task, options);
  return run && (async () => (await run()).milliseconds / units);
}
