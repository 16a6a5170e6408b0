import { beforeAll, expect, test } from 'vitest';
import { madeUpRecording } from '../../../../support/motion';
import { range } from '../../math/arrays';
import { Random } from '../../math/random';
import { loadRecognizer } from '../../recognition/recognizer';
import { packSamples } from '../../recording/samples';
import { train } from '../../training/train';

const turn = (phase) => 2 * Math.PI * phase;

// The two circles pass through the very same samples, and differ only in their order.
const PATHS = {
  clockwise: (phase) => [Math.cos(turn(phase)), Math.sin(turn(phase)), 0],
  anticlockwise: (phase) => [Math.cos(turn(phase)), -Math.sin(turn(phase)), 0],
  chop: (phase) => [0, 0.3 * Math.cos(turn(2 * phase)), Math.sin(turn(2 * phase))],
};

/** Gestures one after another, each after a second and a half of rest. */
function performance(names, seed, rateHz = 60) {
  const random = new Random(seed);
  const samples = [];
  const add = (vector) => {
    const noisy = (size) => vector.map((value) => size * value + 0.05 * random.normal());
    samples.push({ time: samples.length / rateHz, acc: noisy(5), gyro: noisy(2) });
  };
  for (const name of [...names, undefined]) {
    range(1.5 * rateHz).forEach(() => add([0, 0, 0]));
    const length = name ? Math.round(random.between(1.3, 1.9) * rateHz) : 0;
    range(length).forEach((i) => add(PATHS[name](i / length)));
  }
  const spans = [{ start: 0, end: samples.at(-1).time, label: names[0] }];
  return { name: 'gesture', ...packSamples(samples), spans, subject: null, origin: { format: 'simulator' } };
}

const NAMES = Object.keys(PATHS);
let recognizer;

beforeAll(async () => {
  const trials = NAMES.flatMap((name) => range(4).map((seed) => performance([name], seed)));
  recognizer = await loadRecognizer(await train(trials, { recipe: 'gesture' }));
});

test('gestures are told apart by the order of their samples, at any rate, with a ranking and a chart', () => {
  const predictions = NAMES.map((name) => recognizer.predict(performance([name], 9, 200), { figures: true }));
  expect(predictions.map(({ label }) => label)).toEqual(NAMES);
  expect(predictions[0].ranking.map(({ label }) => label)).toEqual(NAMES);
  expect(predictions[0].figures.map(({ id }) => id)).toEqual(['symbol-sequence']);
});

test('hands-free, each burst of motion is one gesture', () => {
  const names = ['chop', 'clockwise', 'chop', 'anticlockwise'];
  const { windows } = recognizer.predict(performance(names, 9), { live: true });
  expect(windows.map(({ label }) => label)).toEqual(names);
  expect(Math.abs(windows[0].start - 1.5)).toBeLessThan(0.2);
});

test.each(['still', 'walking', 'shaking'])('%s is no gesture', (activity) => {
  expect(recognizer.predict(madeUpRecording(activity, { seconds: 3 })).label).toBe('unknown');
});
