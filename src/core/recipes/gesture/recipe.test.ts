import { beforeAll, expect, test } from 'vitest';
import { performance } from '../../../../support/gestures';
import { madeUpRecording } from '../../../../support/motion';
import { range } from '../../math/arrays';
import { loadRecognizer } from '../../recognition/recognizer';
import { train } from '../../training/train';

const NAMES = ['clockwise', 'anticlockwise', 'chop'];
let recognizer;

beforeAll(async () => {
  const trials = NAMES.flatMap((name) => range(4).map((seed) => performance([name], seed)));
  recognizer = await loadRecognizer(await train(trials, { recipe: 'gesture' }));
});

test('gestures are told apart by the order of their samples, at any rate, with a ranking and a chart', () => {
  const predictions = NAMES.map((name) =>
    recognizer.predict(performance([name], 9, { rateHz: 200 }), { figures: true }),
  );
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
