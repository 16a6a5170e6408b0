import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { delimiter, dirname, join } from 'node:path';
import { ROOT } from '../command';

const PYTHON = process.env.KINEMARK_PYTHON;

function output(program, args, cwd) {
  // A notebook's kernel is whichever Python comes first on the path.
  const env = { ...process.env, PATH: dirname(PYTHON) + delimiter + process.env.PATH, MPLBACKEND: 'agg' };
  const { status, stdout, stderr } = spawnSync(program, args, {
    cwd,
    env,
    encoding: 'utf8',
    maxBuffer: 2 ** 28,
  });
  if (status !== 0) throw new Error(`${program} ended with ${status}: ${stderr}`);
  return stdout;
}

export const python = (code, cwd) => output(PYTHON, ['-c', code], cwd);

export const r = (code, cwd) =>
  output(
    'Rscript',
    code.split('\n').flatMap((line) => (line ? ['-e', line] : [])),
    cwd,
  );

/** The blocks of one language in a page of the docs. */
export function snippetsOf(page, language) {
  const text = readFileSync(join(ROOT, 'docs', page), 'utf8');
  return [...text.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, 'gs'))].map(([, code]) => code);
}
