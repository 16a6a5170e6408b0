import { describe, expect, test, vi } from 'vitest';
import { madeUpRecording, madeUpTrials } from '../../../support/motion';
import { runJob } from '../jobs/catalog';
import { sum } from '../math/arrays';
import { planFor } from '../training/plan';
import { trialsOf } from '../training/trials';
import { evaluate } from './evaluate';
import { accuracyOf, labelMetrics } from './metrics';
import { splitTrials } from './splits';

const RECORDINGS = madeUpTrials(['standing', 'walking'], 5);

async function foldsOf(split, { recordings = RECORDINGS, settings, count } = {}) {
  const trials = await trialsOf(recordings, await planFor(recordings, { settings }));
  return splitTrials(split, { recordings, trials, count, seed: 1, known: [] }).folds;
}

const placesOf = (trials) => trials.map(({ recording }) => recording);

describe('splits', () => {
  test('by trial, each trial is held out once, with every label in every fold, whatever the window', async () => {
    const folds = await foldsOf('trial');
    expect(folds.flatMap(({ test }) => placesOf(test)).sort()).toEqual([...RECORDINGS.keys()]);
    for (const { train, test } of folds) {
      expect(test.map(({ labels }) => labels[0])).toEqual(['standing', 'walking']);
      expect([...placesOf(train), ...placesOf(test)].sort()).toEqual([...RECORDINGS.keys()]);
    }
    const longer = await foldsOf('trial', { settings: { window: 4 } });
    expect(longer.map(({ test }) => placesOf(test))).toEqual(folds.map(({ test }) => placesOf(test)));
  });

  test('a copy is held out with its original', async () => {
    const folds = await foldsOf('trial', { recordings: [...RECORDINGS, { ...RECORDINGS[3], name: 'copy' }] });
    expect(placesOf(folds.find(({ test }) => placesOf(test).includes(3)).test)).toContain(10);
  });

  test.each([
    [undefined, 5],
    [2, 2],
  ])('by subject with %s folds, nobody is on both sides', async (count, expected) => {
    const folds = await foldsOf('subject', { count });
    expect(folds).toHaveLength(expected);
    for (const { train, test } of folds) {
      expect(train.filter(({ subject }) => test.some((held) => held.subject === subject))).toEqual([]);
    }
  });

  test('by time, the last fifth is held out, and no training window overlaps it', async () => {
    const [{ train, test }] = await foldsOf('time');
    expect(test[0].frames.map(({ start }) => start)).toEqual([6.5, 7, 7.5, 8]);
    expect(train[0].frames.at(-1).end).toBe(6.5);
  });

  test('by time, trials that were joined in one file count as one', async () => {
    const recordings = RECORDINGS.map((trial, i) => ({
      ...trial,
      origin: { path: trial.spans[0].label, part: 1 + (i % 5) },
    }));
    expect(placesOf((await foldsOf('time', { recordings }))[0].test)).toEqual([4, 9]);
  });

  test('by window, every window is tested once, with a warning that it flatters', async () => {
    const { windows, warnings } = await evaluate(RECORDINGS, { split: 'window' });
    expect(windows.count).toBe(170);
    expect(warnings[0]).toContain('flatters');
  });

  test.each([
    [RECORDINGS.map((trial) => ({ ...trial, subject: null })), { split: 'subject' }, 'needs two subjects'],
    [[RECORDINGS[0], RECORDINGS[9]], {}, 'No trial can be held out'],
    [RECORDINGS, { folds: 1 }, 'The number of folds is 1'],
    [RECORDINGS, { split: 'toString' }, 'There is no split'],
    [RECORDINGS, { test: [{ ...RECORDINGS[0], spans: [] }] }, 'nothing to score'],
  ])('refusal %# names its cause', async (recordings, options, message) => {
    await expect(evaluate(recordings, options)).rejects.toThrow(message);
  });
});

test('labels that mean nothing score near chance by trial, and are flattered by window', async () => {
  const arbitrary = madeUpTrials(['walking'], 20).map((trial, i) => ({
    ...trial,
    spans: [{ ...trial.spans[0], label: 'ab'[i % 2] }],
  }));
  expect((await evaluate(arbitrary)).windows.accuracy).toBeLessThan(0.65);
  expect((await evaluate(arbitrary, { split: 'window' })).windows.accuracy).toBeGreaterThan(0.8);
});

test('on a test set, unknown counts as wrong, and each recording gets a verdict', async () => {
  const shaken = madeUpRecording('shaking');
  const test = [
    madeUpRecording('walking', { seed: 9 }),
    { ...shaken, spans: [{ ...shaken.spans[0], label: 'walking' }] },
  ];
  expect(await evaluate(RECORDINGS, { test })).toMatchObject({
    split: 'test',
    labels: ['walking', 'unknown'],
    confusion: [
      [17, 17],
      [0, 0],
    ],
    windows: { count: 34, accuracy: 0.5, unknownShare: 0.5 },
    trials: { count: 2, accuracy: 0.5 },
    verdicts: [
      { recording: 0, right: true },
      { recording: 1, predicted: 'unknown', right: false },
    ],
    advice: expect.stringContaining('two more trials of "walking"'),
  });
});

test('a pool gives the same evaluation', async () => {
  const options = { recipe: 'forest', settings: { trees: 3, overlap: 0.95, rate: 100 } };
  let jobs = 0;
  const pool = { size: 2, run: (job) => (jobs++, runJob(structuredClone(job))) };
  const pooled = await evaluate(RECORDINGS, { ...options, pool });
  expect(jobs).toBe(5);
  expect(pooled).toEqual(await evaluate(RECORDINGS, options));
  expect(sum(Object.values(pooled.perSubject).map(({ count }) => count))).toBe(pooled.windows.count);

  const sparing = { ...pool, mostValues: 1000, run: vi.fn(pool.run) };
  expect(await evaluate(RECORDINGS, { ...options, pool: sparing })).toEqual(pooled);
  expect(sparing.run.mock.calls.filter(([{ name }]) => name === 'fold')).toEqual([]);
});

test("a label's metrics follow from the confusion matrix", () => {
  expect(
    labelMetrics(
      [
        [90, 2],
        [1, 88],
      ],
      0,
    ),
  ).toEqual({
    sensitivity: 90 / 92,
    specificity: expect.closeTo(88 / 89, 12),
    precision: 90 / 91,
    f1: 180 / 183,
    count: 92,
  });
});

test("whole trials that fail give Wilson's interval for the trials, not for their windows", () => {
  const trials = [...Array(8).fill({ count: 100, right: 100 }), ...Array(2).fill({ count: 100, right: 0 })];
  expect(accuracyOf(trials)).toEqual({
    count: 1000,
    accuracy: 0.8,
    interval: [expect.closeTo(0.49, 3), expect.closeTo(0.943, 3)],
  });
});
