import { expect, test } from 'vitest';
import { madeUpRecording, madeUpTrials } from '../../../../support/motion';
import { QUICK_SETTINGS } from '../../../../support/quick-settings';
import { evaluate } from '../../evaluation/evaluate';
import { train } from '../train';

const SOUND = madeUpTrials(['standing', 'walking'], 3);
const as = (trial, label, name = trial.name) => ({ ...trial, name, spans: [{ ...trial.spans[0], label }] });
const warningsOf = async (recordings, options?) => (await train(recordings, options)).training.warnings;

const zero = madeUpRecording('still', { name: 'dead.csv' });
const flat = Object.entries(zero.streams).map(([name, axes]) => [
  name,
  axes.map((axis) => axis.map(() => 0)),
]);

test.each([
  [
    { ...SOUND[0], name: 'again.csv' },
    'again.csv is a duplicate of standing-1.csv: the samples are the same.',
  ],
  [
    as(SOUND[3], 'standing', 'twin.csv'),
    'twin.csv is a duplicate of walking-1.csv: the samples are the same, but one is labelled "walking" and the other "standing".',
  ],
  [
    as({ ...zero, streams: Object.fromEntries(flat) }, 'standing'),
    'dead.csv has signals that are all zero, so there is no motion in it to learn.',
  ],
])('training gives the warning that an evaluation does (%#)', async (extra, warning) => {
  expect(await warningsOf([...SOUND, extra])).toContain(warning);
  expect((await evaluate([...SOUND, extra])).warnings).toContain(warning);
});

test.each(['gmm-hmm', 'gaussian-hmm', 'pca-gmm-hmm', 'cnn'])(
  '%s warns when it does badly on its own training data, and only then',
  async (recipe) => {
    const options = { recipe, settings: QUICK_SETTINGS[recipe] };
    const [one, other] = ['left', 'right'].map((label) =>
      madeUpTrials(['walking'], 3).map((trial) => as(trial, label)),
    );
    const isPoor = async (trials) =>
      (await warningsOf(trials, options)).some((text) => text.includes('of its own training windows'));
    expect([await isPoor([...one, ...other]), await isPoor(SOUND)]).toEqual([true, false]);
  },
);

test('subjects that differ only in case or spacing are held out together', async () => {
  const names = ['P0', 'p 0', 'P1'];
  const trials = SOUND.map((trial, i) => ({ ...trial, subject: names[i % 3] }));
  const { folds, warnings } = await evaluate(trials, { split: 'subject' });
  expect(folds).toBe(2);
  expect(warnings).toContain(
    'The subjects "P0" and "p 0" differ only in case or spacing, so they are held out together.',
  );
});
