import { expect, test } from 'vitest';
import { madeUpRecording, madeUpTrials } from '../../../support/motion';
import { range, sum } from '../math/arrays';
import { Random } from '../math/random';
import { packSamples, sampleAt } from '../recording/samples';
import { SIMULATED } from '../recording/simulator';
import { train } from '../training/train';
import { readModel, writeModel } from './model-file';
import { loadRecognizer } from './recognizer';
import { loadStarter } from './starter';

const starter = await readModel(writeModel(await loadStarter()), 'starter');
const { predict } = await loadRecognizer(starter);

const keeping = (recording, names) => ({
  ...recording,
  streams: Object.fromEntries(names.map((name) => [name, recording.streams[name]])),
});

test.each([[['acc', 'gyro', 'gravity']], [['acc', 'gyro']], [['acc', 'gravity']]])(
  'it knows every simulated activity from %j',
  (streams) => {
    for (const seed of [1, 2, 3]) {
      const trials = SIMULATED.map((activity) =>
        keeping(madeUpRecording(activity, { rateHz: 60, seed }), streams),
      );
      expect(trials.map((trial) => predict(trial, { live: true }).label)).toEqual(SIMULATED);
    }
  },
);

test.each([[['acc', 'gyro', 'gravity']], [['acc', 'gyro']], [['acc', 'gravity']], [['acc']]])(
  'it is sure enough of any simulated walker to count ten seconds of steps from %j',
  (streams) => {
    for (const seed of range(12)) {
      const walk = keeping(madeUpRecording('walking', { rateHz: 60, seconds: 10, seed }), streams);
      const { label, counts } = predict(walk, { live: true });
      expect([seed, label, counts.steps >= 15]).toEqual([seed, 'walking', true]);
    }
  },
);

function recordingOf(label, motion) {
  const samples = range(20 * 60).map((i) => ({ time: i / 60, ...motion(i / 60) }));
  return { ...madeUpRecording('still'), ...packSamples(samples), spans: [{ start: 0, end: 20, label }] };
}

/** The phone is rolled from side to side at the end of an arm. */
function waving(hz) {
  return recordingOf('waving', (time) => {
    const phase = 2 * Math.PI * hz * time;
    const roll = 0.7 * Math.sin(phase);
    const rate = 0.7 * 2 * Math.PI * hz * Math.cos(phase);
    return {
      acc: [0.3 * (2 * Math.PI * hz) ** 2 * roll, -0.3 * rate ** 2, 0.2 * Math.sin(3.3 * time)],
      gyro: [0.2 * Math.sin(2.1 * time), 0.3 * Math.sin(phase + 1), rate],
      gravity: [9.8 * Math.sin(roll), 9.8 * Math.cos(roll), 0],
    };
  });
}

function noise() {
  const random = new Random(1);
  const vector = (spread) => range(3).map(() => spread * random.normal());
  return recordingOf('noise', () => ({ acc: vector(3), gyro: vector(1) }));
}

test.each([
  ['waving', waving(0.8)],
  ['noise', noise()],
])('%s is unknown, counts nothing, and is in no ranking', (_, recording) => {
  for (const live of [true, false]) {
    const { label, counts, ranking, windows } = predict(recording, { live });
    expect([label, counts.steps, counts.jumps]).toEqual(['unknown', 0, 0]);
    expect(ranking.map((rank) => rank.label).sort()).toEqual(starter.labels);
    expect(sum(ranking.map(({ score }) => score))).toBeCloseTo(1, 6);
    expect(windows.at(-1).novelty).toBeGreaterThan(starter.unknownAbove);
  }
});

test('a high threshold gives other motion the nearest label', () => {
  expect(starter.labels).toContain(predict(waving(0.8), { unknownAbove: 100 }).label);
});

test('one trial teaches it a motion that was unknown, and the rest stays as it was', async () => {
  const taught = await loadRecognizer(await train([waving(0.8)], { base: starter }));
  const trials = [waving(0.87), noise(), ...madeUpTrials(['walking'], 1)];
  expect(trials.map((trial) => taught.predict(trial, { live: true }).label)).toEqual([
    'waving',
    'unknown',
    'walking',
  ]);
});

test('a model carries its own encoder, and never uses the one that ships', async () => {
  const logPriors = starter.encoder.logPriors.toReversed();
  const other = { ...starter, encoder: { ...starter.encoder, id: 'other', logPriors } };
  const walk = madeUpRecording('walking');
  expect((await loadRecognizer(other)).predict(walk).windows).not.toEqual(predict(walk).windows);
  expect((await train([walk], { base: other })).encoder).toEqual(other.encoder);
});

test('standing about before a recorded walk does not teach it that standing is walking', async () => {
  const [standing, walking] = ['standing', 'walking'].map((name) => madeUpRecording(name, { seconds: 20 }));
  const samples = [...walking.time].map((time, i) => sampleAt(time < 6 ? standing : walking, i));
  const taught = await loadRecognizer(
    await train([{ ...walking, ...packSamples(samples) }], { base: starter }),
  );
  expect(taught.predict(standing, { live: true }).label).toBe('standing');
});
