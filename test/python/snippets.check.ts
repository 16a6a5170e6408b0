// The docs' snippets that open an export in pandas and in R.
import { beforeAll, expect, test } from 'vitest';
import { exportRecordings } from '../../src/core/formats/export';
import { madeUpTrials } from '../../support/motion';
import { workspace } from '../command';
import { python, r, snippetsOf } from './run';

const { folder, write } = workspace();

beforeAll(() => {
  const trials = madeUpTrials(['standing', 'walking'], 2, { seconds: 3, rateHz: 50 });
  write({ 'trials.zip': Buffer.concat(exportRecordings(trials, 'plain-csv', { manifest: true }).chunks) });
});

test('pandas reads every sample of an export, and its manifest', () => {
  const count = 'print(len(manifest), len(samples), samples.activity.nunique(), samples.subject.nunique())';
  expect(python(`${snippetsOf('studies.md', 'python')[0]}\n${count}`, folder).trim()).toBe('4 604 2 2');
});

test('R does too', () => {
  const count =
    'cat(nrow(manifest), nrow(samples), length(unique(samples$activity)), length(unique(samples$subject)))';
  expect(r(`${snippetsOf('studies.md', 'r')[0]}\n${count}`, folder).trim()).toBe('4 604 2 2');
});
