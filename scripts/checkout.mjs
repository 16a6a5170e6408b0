// What every script needs of the checkout. It imports nothing from node_modules, which may not be there yet.
import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import './check-node.cjs';

export const ROOT = fileURLToPath(new URL('..', import.meta.url));

export const readJson = (path) => JSON.parse(readFileSync(join(ROOT, path), 'utf8'));

/** Runs a script with this Node, in the checkout, and says whether it succeeded. */
export function runNode(args, options = {}) {
  return spawnSync(process.execPath, args, { cwd: ROOT, stdio: 'inherit', ...options }).status === 0;
}

function isInstalled() {
  const locked = existsSync(join(ROOT, 'package-lock.json')) ? readJson('package-lock.json').packages : {};
  return Object.keys(readJson('package.json').devDependencies).every((name) => {
    const [folder, manifest] = [`node_modules/${name}`, `node_modules/${name}/package.json`];
    return (
      existsSync(join(ROOT, manifest)) &&
      (!locked[folder] || readJson(manifest).version === locked[folder].version)
    );
  });
}

export function installWhatIsMissing() {
  if (isInstalled()) return;
  console.error('Installing dependencies…');
  // When this runs inside `npm install --global` or `npm pack --dry-run`, npm hands those settings down to it.
  const handedDown = /^npm_config_(global|location|prefix|local_prefix|dry_run|json|omit|only|production)$/i;
  const env = Object.fromEntries(Object.entries(process.env).filter(([key]) => !handedDown.test(key)));
  const install = 'npm ci --include=dev --ignore-scripts --no-audit --no-fund';
  if (spawnSync(install, { cwd: ROOT, env, shell: true, stdio: ['ignore', 2, 2] }).status !== 0)
    process.exit(1);
}
