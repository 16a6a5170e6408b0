import { cpSync, readFileSync, symlinkSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect } from 'vitest';
import { ROOT, workspace } from './command';

/** A copy of the sources, with the examples that docs/architecture.md has for a folder of the core, each in its catalog. */
export function extendedCopy(folder: string, entries: [catalog: string, name: string, from: string][]) {
  const { at, write, run } = workspace();
  beforeAll(() => {
    for (const name of ['src', 'types', 'package.json', 'tsconfig.base.json', 'tsconfig.core.json'])
      cpSync(join(ROOT, name), at(name), { recursive: true });
    symlinkSync(join(ROOT, 'node_modules'), at('node_modules'), 'junction');

    const page = readFileSync(join(ROOT, 'docs/architecture.md'), 'utf8');
    for (const [, path, code] of page.matchAll(/```ts\n\/\/ (\S+)\n(.*?)```/gs))
      if (path.startsWith(`src/core/${folder}/`)) write({ [path]: code });
    for (const [catalog, name, from] of entries) {
      const path = `src/core/${folder}/${catalog}`;
      const listed = readFileSync(at(path), 'utf8').replace(/export const [A-Z_]+\b.* = \[/, `$&${name}, `);
      write({ [path]: `import { ${name} } from '${from}';\n${listed}` });
    }
  });
  return {
    write,
    typeCheck: () => run(['-p', 'tsconfig.core.json'], { binary: at('node_modules/typescript/bin/tsc') }),
    kinemark(...args: string[]) {
      const { status, stdout, stderr } = run(['src/cli/kinemark.ts', ...args], { binary: '--import=tsx' });
      expect(status, stderr).toBe(0);
      return stdout;
    },
  };
}
