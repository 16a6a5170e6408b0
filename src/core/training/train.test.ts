import { expect, test } from 'vitest';
import { madeUpRecording, madeUpTrials } from '../../../support/motion';
import { runJob } from '../jobs/catalog';
import { loadStarter } from '../recognition/starter';
import { featureTable } from './feature-table';
import { planFor } from './plan';
import { train } from './train';
import { trialsOf } from './trials';

const walk = madeUpRecording('walking');
const two = [walk, madeUpRecording('still')];

test.each([
  [[], {}, 'There are no recordings yet.'],
  [[walk], {}, 'Only "walking" has recordings. Record one more activity to train.'],
  [[{ ...walk, spans: [] }], {}, 'No recording has a label.'],
  [
    [walk, madeUpRecording('still', { seconds: 1 })],
    {},
    '"still" are too short to learn from. A trial needs 2 s',
  ],
  [[walk, { ...walk, streams: { back: walk.streams.acc } }], {}, 'share no sensor'],
  [two, { recipe: 'svm' }, 'There is no recipe "svm". Use one of: gmm-hmm,'],
  [two, { recipe: 'cnn', settings: { window: 10, dense: 1024 } }, 'over 10 million weights'],
  [two, { settings: { windw: 1 } }, 'has no setting "windw"'],
  [two, { settings: { overlap: '1' } }, 'The setting overlap is "1". Use a number from 0 to 0.95.'],
])('refusal %# names its cause', async (recordings, options, message) => {
  await expect(train(recordings, options)).rejects.toMatchObject({
    name: 'InputError',
    message: expect.stringContaining(message),
  });
});

test('only a recipe that adapts can start from a model', async () => {
  await expect(train(two, { recipe: 'forest', base: await loadStarter() })).rejects.toThrow(
    'cannot start from',
  );
});

test('a pool measures the same frames, and is not asked for those that are known', async () => {
  const settings = { window: 2, overlap: 0 };
  const trials = madeUpTrials(['walking', 'still'], 3, { seconds: 18, rateHz: 2000 });
  const plan = await planFor(trials, { settings });
  let jobs = 0;
  const pool = { size: 2, run: async (job) => (jobs++, structuredClone(await runJob(structuredClone(job)))) };
  const pooled = await trialsOf(trials, plan, undefined, pool);
  await trialsOf(trials, plan, undefined, pool);
  expect(jobs).toBe(6);
  expect(pooled).toEqual(await trialsOf(structuredClone(trials), plan));
});

test('a label with one trial is pointed out', async () => {
  const { training } = await train([...madeUpTrials(['still'], 2), walk]);
  expect(training.warnings).toEqual([expect.stringContaining('"walking" has only one trial')]);
});

test('labels that are also the names of object members are labels like any other', async () => {
  const renamed = two.map((trial, i) => ({
    ...trial,
    spans: [{ ...trial.spans[0], label: ['__proto__', 'constructor'][i] }],
  }));
  expect((await train(renamed)).labels).toEqual(['__proto__', 'constructor']);
});

test('windows keep within the trim, and take the label that covers most of them', async () => {
  const spans = [
    { start: 0, end: 3.2, label: 'a' },
    { start: 3.2, end: 5.2, label: 'b' },
  ];
  const { rows } = await featureTable([{ ...walk, spans, trim: { start: 1, end: 7 } }], {
    settings: { overlap: 0.5 },
  });
  expect(rows.map(({ start, label }) => [start, label])).toEqual([
    [1, 'a'],
    [2, 'a'],
    [3, 'b'],
    [4, 'b'],
    [5, ''],
  ]);
});

test('features are computed once for a recording, whatever its label becomes, and again for other windows', async () => {
  const framesOf = async (recording, settings) =>
    (await trialsOf([recording], await planFor([recording], { settings })))[0].frames;
  const first = await framesOf(walk, {});
  expect(await framesOf({ ...walk, spans: [] }, { stay: 0.5 })).toBe(first);
  expect(await framesOf(walk, { window: 3 })).toHaveLength(10);
});
