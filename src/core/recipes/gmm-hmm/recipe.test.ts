import { expect, test } from 'vitest';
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

test('orientation is used only where it helps on held-out trials', async () => {
  expect((await train(madeUpTrials(['still', 'walking'], 3))).streams).toEqual(['acc', 'gyro']);
  const model = await train(postures());
  expect(model.streams).toEqual(['acc', 'gyro', 'gravity']);
  const { predict } = await loadRecognizer(model);
  expect([lying(9), madeUpRecording('standing', { seed: 9 })].map((trial) => predict(trial).label)).toEqual([
    'lying',
    'standing',
  ]);
});

test('the orientation setting overrules that', async () => {
  expect((await train(postures(), { settings: { orientation: 'free' } })).streams).toEqual(['acc', 'gyro']);
  const fixed = await train(madeUpTrials(['still', 'walking'], 3), { settings: { orientation: 'fixed' } });
  expect(fixed.streams).toContain('gravity');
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
  expect(model.streams).toEqual(['acc']);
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
  '%j does without the encoder, and is saved as version 1',
  async (settings) => {
    const model = await train(madeUpTrials(['standing', 'walking'], 2), { settings });
    expect([model.version, model.encoder]).toEqual([1, undefined]);
    expect((await loadRecognizer(model)).predict(madeUpRecording('walking', { seed: 9 })).label).toBe(
      'walking',
    );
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
