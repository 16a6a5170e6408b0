// Builds, installs Python with hmmlearn and R, and runs what Kinemark exports in them. Flags go to Vitest.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { runNode } from './checkout.mjs';
import { installFromDebian, onPath } from './find-browser.mjs';
import { printCount, runVitest } from './test-count.mjs';

const PACKAGES = ['hmmlearn', 'scikit-learn', 'pandas', 'matplotlib-base', 'nbclient', 'ipykernel'];
const FOLDER = join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'kinemark', 'python');

const hasPackages = (python) =>
  spawnSync(python, ['-c', 'import hmmlearn, sklearn, pandas, matplotlib, nbclient, ipykernel']).status === 0;

function findPython() {
  const given = process.env.KINEMARK_PYTHON;
  const python = given ?? join(FOLDER, 'bin/python');
  if (hasPackages(python)) return python;
  if (given === undefined && onPath(['micromamba'])) {
    console.error(`Installing ${PACKAGES.join(', ')} from conda-forge into ${FOLDER}.`);
    const verb = existsSync(join(FOLDER, 'conda-meta')) ? 'install' : 'create';
    const from = ['--override-channels', '-c', 'conda-forge'];
    spawnSync('micromamba', [verb, '-y', '-q', '-p', FOLDER, ...from, 'python=3.12', ...PACKAGES], {
      stdio: ['ignore', 2, 2],
    });
    if (hasPackages(python)) return python;
  }
  throw new Error(
    `These tests need a Python with ${PACKAGES.join(', ')}. Install micromamba, which fetches them from conda-forge, or set KINEMARK_PYTHON to such a Python.`,
  );
}

function findR() {
  if (!onPath(['Rscript'])) installFromDebian(['r-base-core']);
  if (!onPath(['Rscript'])) throw new Error("These tests need R's Rscript. On Debian, install r-base-core.");
}

if (!runNode(['scripts/build.mjs'])) process.exit(1);
const missing = [() => (process.env.KINEMARK_PYTHON = findPython()), findR].flatMap((find) => {
  try {
    find();
    return [];
  } catch (error) {
    return [error.message];
  }
});
if (missing.length > 0) {
  console.error(missing.join('\n'));
  console.log(`0 passed, ${missing.length} failed`);
  process.exit(1);
}
runVitest('--config=test/python/vitest.config.ts', ...process.argv.slice(2));
printCount();
