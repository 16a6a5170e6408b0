// Builds, installs what drives WebKit and Firefox, and runs the main journey in both. Flags go to Playwright.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { ROOT, runNode } from './checkout.mjs';
import { findEngines } from './find-browser.mjs';
import { printCount, runPlaywright } from './test-count.mjs';

const FOLDER = join(ROOT, 'e2e/engines');

function prepare() {
  findEngines();
  if (existsSync(join(FOLDER, 'node_modules/.package-lock.json'))) return;
  const install = 'npm ci --ignore-scripts --no-audit --no-fund';
  if (spawnSync(install, { cwd: FOLDER, shell: true, stdio: ['ignore', 2, 2] }).status !== 0)
    throw new Error('The drivers of WebKit and Firefox could not be installed.');
}

if (!runNode(['scripts/build.mjs'])) process.exit(1);
runPlaywright(prepare, `--config=${FOLDER}`, ...process.argv.slice(2));
printCount();
