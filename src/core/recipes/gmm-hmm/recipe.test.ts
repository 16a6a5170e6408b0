import { expect, test } from 'vitest';
import { exercise } from '../../../../support/exercise';
import { madeUpRecording, madeUpTrials } from '../../../../support/motion';
import { readModel, writeModel } from '../../recognition/model-file';
import { loadRecognizer } from '../../recognition/recognizer';
import { loadStarter } from '../../recognition/starter';
import { train } from '../../training/train';

const without = (recording, ...names) => ({
  ...recording,
  streams: Object.fromEntries(Object.entries(recording.streams).filter(([name]) => !names.includes(name))),
});

const labelled = (recording, label) => ({
  ...recording,
  spans: recording.spans.map((span) => ({ ...span, label })),
});

/** The motion of standing, with the phone on its side. */
function lying(seed) {
  const recording = madeUpRecording('standing', { seed });
  const [x, y, z] = recording.streams.gravity;
  return labelled({ ...recording, streams: { ...recording.streams, gravity: [y, x, z] } }, 'lying');
}

const postures = () => [...madeUpTrials(['standing', 'walking'], 3), ...[4, 5, 6].map(lying)];

/** As if the phone had gone into the pocket another way round. */
const turned = (recording) => ({
  ...recording,
  streams: Object.fromEntries(
    Object.entries(recording.streams).map(([name, [x, y, z]]) => [name, [y, z, x]]),
  ),
});

const labelsBy = async (model, trials, options?) => {
  const { predict } = await loadRecognizer(await readModel(writeModel(model), 'model.json'));
  return trials.map((trial) => predict(trial, options).label);
};

test.each([2, 4])(
  'from %i trials of each, postures are told apart, and a walk is one however it is carried',
  async (count) => {
    const model = await train([
      ...madeUpTrials(['standing', 'walking'], count),
      ...[5, 6, 7, 8].slice(-count).map(lying),
    ]);
    const [standing, walking] = ['standing', 'walking'].map((name) => madeUpRecording(name, { seed: 9 }));
    expect('projection' in model.parameters).toBe(count === 4);
    expect(await labelsBy(model, [lying(9), standing, turned(walking)])).toEqual([
      'lying',
      'standing',
      'walking',
    ]);
  },
);

test('a posture can be added to the starter', async () => {
  const model = await train([lying(4)], { base: await loadStarter() });
  expect(await labelsBy(model, [lying(9), madeUpRecording('standing')])).toEqual(['lying', 'standing']);
});

test('orientation=free never looks at how the phone is turned, and fixed always does', async () => {
  const free = await loadRecognizer(await train(postures(), { settings: { orientation: 'free' } }));
  const shares = (trial) => free.predict(trial).ranking.map(({ score }) => expect.closeTo(score, 2));
  expect(free.predict(turned(lying(9))).ranking.map(({ score }) => score)).toEqual(shares(lying(9)));
  const walks = madeUpTrials(['walking'], 3);
  const sideways = walks.map((walk) => labelled(turned(walk), 'sideways'));
  const fixed = await train([...walks, ...sideways], { settings: { orientation: 'fixed' } });
  const walk = madeUpRecording('walking', { seed: 9 });
  expect(await labelsBy(fixed, [walk, turned(walk)])).toEqual(['walking', 'sideways']);
});

test.each([false, true])(
  'what was not taught is not taken for what was (added to the starter: %s)',
  async (adds) => {
    const taught = [exercise([5]), exercise([5], { seed: 2 }), wading(1), wading(2)];
    const model = await train(taught, adds ? { base: await loadStarter() } : {});
    const others = [exercise([8], { seconds: 0.9, alternates: true }), madeUpRecording('shaking')];
    expect(await labelsBy(model, [exercise([5], { seed: 9 }), wading(9)], { live: true })).toEqual([
      'squats',
      'wading',
    ]);
    expect(
      (await labelsBy(model, others, { live: true })).filter((label) => /squats|wading/.test(label)),
    ).toEqual([]);
  },
);

test('adding only appends components', async () => {
  const base = await train(madeUpTrials(['standing', 'walking'], 2));
  const { labels, parameters } = await train([wading(1), madeUpRecording('walking', { seed: 7 })], { base });
  const [standing, walking, background] = base.parameters.mixtures;
  expect(labels).toEqual(['standing', 'walking', 'wading']);
  expect([parameters.mixtures[0], parameters.mixtures[3]]).toEqual([standing, background]);
  expect(parameters.mixtures[1].slice(1, walking.length)).toEqual(walking.slice(1));
  expect(parameters.mixtures[1].length).toBeGreaterThan(walking.length);
});

test.each([2, 4])("a correction overrules a model of one's own, from %i trials of each", async (count) => {
  const base = await train(madeUpTrials(['running', 'walking'], count));
  const run = madeUpRecording('running', { seconds: 4 });
  expect(await labelsBy(await train([labelled(run, 'walking')], { base }), [run])).toEqual(['walking']);
});

test.each([1, 8, 1000])('a cap of %i gives a sound model', async (cap) => {
  for (const window of [2, 3]) {
    const model = await train(madeUpTrials(['standing', 'walking'], 2), { settings: { cap, window } });
    expect(await labelsBy(model, [madeUpRecording('walking', { seed: 9 })])).toEqual(['walking']);
  }
});

test('a model goes on working on a phone with fewer sensors, and says so', async () => {
  const { predict } = await loadRecognizer(await train(postures()));
  for (const missing of [['gravity'], ['gyro'], ['gyro', 'gravity']]) {
    const { label, warnings } = predict(without(madeUpRecording('walking', { seed: 9 }), ...missing));
    expect([label, warnings.length]).toEqual(['walking', missing.length]);
  }
});

test('one recording without a gyroscope is named, and the model does without', async () => {
  const trials = madeUpTrials(['standing', 'walking'], 2);
  const model = await train([...trials, without(madeUpRecording('walking', { seed: 5 }), 'gyro')]);
  expect(model.streams).toEqual(['acc', 'gravity']);
  expect(model.training.warnings).toEqual([
    'walking-5.csv has no gyro stream, so training does without gyro.',
  ]);
});

test('the threshold for unknown can be moved', async () => {
  const { predict } = await loadRecognizer(await train(madeUpTrials(['standing', 'walking'], 3)));
  expect(predict(madeUpRecording('running'), { unknownAbove: 100 }).label).toBe('walking');
  expect(predict(madeUpRecording('walking', { seed: 9 }), { unknownAbove: 0.01 }).label).toBe('unknown');
});

test.each([{ window: 3 }, { rate: 50 }])(
  '%j does without the encoder, and still knows what it was not taught',
  async (settings) => {
    const model = await train(madeUpTrials(['standing', 'walking'], 2), { settings });
    const trials = [madeUpRecording('walking', { seed: 9 }), madeUpRecording('shaking')];
    expect(model.encoder).toBeUndefined();
    expect(await labelsBy(model, trials)).toEqual(['walking', 'unknown']);
  },
);

/** Walking at half the pace. */
function wading(seed) {
  const { time, spans, ...rest } = madeUpRecording('walking', { seed, seconds: 5 });
  return labelled({ ...rest, time: time.map((at) => 2 * at), spans: [{ ...spans[0], end: 10 }] }, 'wading');
}

test.each([[[]], [['gyro']]])(
  'two trials add an activity to the starter, which keeps the others (missing: %j)',
  async (missing) => {
    const phone = (trial) => without(trial, ...missing);
    const model = await train([wading(1), wading(2)].map(phone), { base: await loadStarter() });
    const { predict } = await loadRecognizer(await readModel(writeModel(model), 'model.json'));
    const trials = [wading(9), madeUpRecording('jumping'), madeUpRecording('still')];
    expect(trials.map((trial) => predict(phone(trial)).label)).toEqual(['wading', 'jumping', 'still']);
  },
);

test('a correction overrules the starter', async () => {
  const corrected = labelled(madeUpRecording('running', { seconds: 4 }), 'jumping');
  const { predict } = await loadRecognizer(await train([corrected], { base: await loadStarter() }));
  expect(['running', 'walking'].map((activity) => predict(madeUpRecording(activity)).label)).toEqual([
    'jumping',
    'walking',
  ]);
});
