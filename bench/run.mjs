// Times Kinemark beside its peers. Name parts to run only those: npm run bench -- product forest
// The name `release` stands for all the parts that compare with the release.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { ROOT, runNode } from '../scripts/checkout.mjs';

process.chdir(ROOT);
if (!runNode(['scripts/build.mjs'])) process.exit(1);
if (!existsSync('bench/node_modules'))
  spawnSync('npm ci --ignore-scripts', { cwd: 'bench', shell: true, stdio: 'inherit' });

// Bundled, as users get it: a loader that compiles file by file makes every closure slower.
const { build } = await import('esbuild');
const common = { bundle: true, outdir: 'dist/bench', target: 'es2022', logLevel: 'warning' };
await build({
  ...common,
  entryPoints: {
    main: 'bench/main.ts',
    peak: 'bench/peak.ts',
    workload: 'bench/workload.ts',
    'pool-worker': 'src/cli/pool-worker.ts',
  },
  platform: 'node',
  format: 'esm',
  packages: 'external',
});
await build({ ...common, entryPoints: ['bench/in-page.ts', 'bench/user.ts'], globalName: 'bench' });
process.exit(runNode(['dist/bench/main.js', ...process.argv.slice(2)]) ? 0 : 1);
