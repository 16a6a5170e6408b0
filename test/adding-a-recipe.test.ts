// Follows "Adding a recipe" in docs/architecture.md, on a copy of the sources.
import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { ROOT, trialFiles, workspace } from './command';

const { at, write, run } = workspace();

function kinemark(...args) {
  const { status, stdout, stderr } = run(['src/cli/kinemark.ts', ...args], { binary: '--import=tsx' });
  expect(status, stderr).toBe(0);
  return stdout;
}

beforeAll(() => {
  for (const name of ['src', 'types', 'package.json', 'tsconfig.base.json', 'tsconfig.core.json'])
    cpSync(join(ROOT, name), at(name), { recursive: true });
  symlinkSync(join(ROOT, 'node_modules'), at('node_modules'), 'junction');

  const page = readFileSync(join(ROOT, 'docs/architecture.md'), 'utf8');
  for (const [, path, code] of page.matchAll(/```ts\n\/\/ (src\/core\/recipes\/\S+)\n(.*?)```/gs))
    write({ [path]: code });
  const catalog = readFileSync(at('src/core/recipes/catalog.ts'), 'utf8').replace(
    /RECIPES\b.* = \[/,
    '$&vigour, ',
  );
  write({ 'src/core/recipes/catalog.ts': `import { vigour } from './vigour/info';\n${catalog}` });
});

test('the example passes the type check', () => {
  const compiled = run(['-p', 'tsconfig.core.json'], { binary: at('node_modules/typescript/bin/tsc') });
  expect(compiled).toMatchObject({ status: 0, stdout: '' });
});

test('the command line lists it, trains it and recognises with it', () => {
  const activities = ['jumping', 'standing', 'walking'];
  write({ ...trialFiles(activities), ...trialFiles(activities, 1, 'new', { seed: 9 }) });
  expect(kinemark('recipes')).toContain('vigour');
  kinemark('train', 'data', '--recipe', 'vigour', '--out', 'model.json');
  const { recordings } = JSON.parse(kinemark('predict', 'new', '--model', 'model.json', '--json'));
  expect(recordings.map(({ label }) => label)).toEqual(activities);
});
