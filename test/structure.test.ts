// Shows that the lint step's rules for imports can fail, each on the least project that breaks it.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { afterAll, beforeAll, expect, test } from 'vitest';

const plain = (path) => `import { x } from '${path}'; export const y = x;`;
const typeOnly = (path) => `import type { X } from '${path}'; export type Y = X;`;
const lazy = (path) => `export const load = () => import('${path}');`;

/** A file, what it holds, and the rules that it breaks. */
const CASES = [
  ['src/core/training/down.ts', plain('../math/leaf'), []],
  ['src/core/base/up.ts', plain('../math/leaf'), ['core-base-imports']],
  ['src/core/formats/up-by-type.ts', typeOnly('../model/leaf'), ['core-formats-imports']],
  ['src/core/learning/up-lazily.ts', lazy('../model/leaf'), ['core-learning-imports']],
  ['src/core/math/type-circle.ts', typeOnly('./type-circle-back'), ['no-cycles']],
  ['src/ui/lazy-circle.ts', lazy('./lazy-circle-back'), ['no-cycles']],
  ['src/cli/loose.ts', plain('../core/loose'), ['nothing-loose-in-core']],
  ['src/core/recipes/one/sharing.ts', plain('../common/leaf'), []],
  ['src/core/recipes/one/prying.ts', plain('../other/leaf'), ['recipes-stand-alone']],
  ['src/cli/helped.ts', plain('../../support/leaf'), ['only-sources-ship']],
  ['scripts/borrowing.ts', plain('../e2e/leaf'), ['nothing-imports-e2e']],
];
const LEAVES = [
  'src/core/math',
  'src/core/model',
  'src/core/recipes/common',
  'src/core/recipes/other',
  'support',
  'e2e',
];
const FILES = [
  ...CASES,
  ...LEAVES.map((folder) => [`${folder}/leaf.ts`, '']),
  ['src/core/loose.ts', ''],
  ['src/core/math/type-circle-back.ts', typeOnly('./type-circle')],
  ['src/ui/lazy-circle-back.ts', plain('./lazy-circle')],
];

const project = mkdtempSync(join(tmpdir(), 'kinemark-structure-'));
let modules;

beforeAll(() => {
  for (const [path, text] of FILES) {
    mkdirSync(dirname(join(project, path)), { recursive: true });
    writeFileSync(join(project, path), text);
  }
  const cruiser = resolve('node_modules/dependency-cruiser/bin/dependency-cruise.mjs');
  const flags = ['--config', resolve('.dependency-cruiser.cjs'), '--output-type', 'json'];
  const { stdout } = spawnSync(process.execPath, [cruiser, ...flags, '.'], {
    cwd: project,
    encoding: 'utf8',
  });
  ({ modules } = JSON.parse(stdout));
});
afterAll(() => rmSync(project, { recursive: true }));

test.each(CASES)('%s, holding %j, breaks the rules %j', (path, _, broken) => {
  const [{ rules = [], couldNotResolve }] = modules.find(({ source }) => source === path).dependencies;
  expect(couldNotResolve).toBe(false);
  expect(rules.map(({ name }) => name)).toEqual(broken);
});
