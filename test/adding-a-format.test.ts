// Follows "Adding a format" in docs/architecture.md, on a copy of the sources.
import { expect, test } from 'vitest';
import { extendedCopy } from './extended-copy';

const { write, kinemark, typeCheck } = extendedCopy('formats', [
  ['layouts/catalog.ts', 'pamap2', './pamap2'],
  ['file-types/catalog.ts', 'pairs', './pairs'],
]);

test('the examples pass the type check', () => {
  expect(typeCheck()).toMatchObject({ status: 0, stdout: '' });
});

test('the command line finds a file of each in a folder, and reads it', () => {
  const lines = (lineAt) => `${Array.from({ length: 201 }, (_, i) => lineAt(i / 100)).join('\n')}\n`;
  write({
    'data/lying.pairs': lines((time) => `time=${time} x=0 y=0 z=1`),
    'data/subject101.dat': lines((time) => `${time} 3 NaN 30.5 0.1 9.8 0.2 0.1 9.7 0.2`),
  });
  const { recordings } = JSON.parse(kinemark('inspect', 'data', '--json'));
  const read = { seconds: 2, streams: ['acc', 'gravity'], warnings: [] };
  expect(recordings).toMatchObject([
    { ...read, format: 'pairs', labels: ['lying'] },
    { ...read, format: 'pamap2', labels: ['standing'], subject: 'subject101' },
  ]);
});
