// Follows "Adding a recipe" in docs/architecture.md, on a copy of the sources.
import { expect, test } from 'vitest';
import { trialFiles } from './command';
import { extendedCopy } from './extended-copy';

const { write, kinemark, typeCheck } = extendedCopy('recipes', [['catalog.ts', 'vigour', './vigour/info']]);

test('the example passes the type check', () => {
  expect(typeCheck()).toMatchObject({ status: 0, stdout: '' });
});

test('the command line lists it, trains it and recognises with it', () => {
  const activities = ['jumping', 'standing', 'walking'];
  write({ ...trialFiles(activities), ...trialFiles(activities, 1, 'new', { seed: 9 }) });
  expect(kinemark('recipes')).toContain('vigour');
  kinemark('train', 'data', '--recipe', 'vigour', '--out', 'model.json');
  const { recordings } = JSON.parse(kinemark('predict', 'new', '--model', 'model.json', '--json'));
  expect(recordings.map(({ label }) => label)).toEqual(activities);
});
