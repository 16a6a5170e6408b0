import { expect, test } from 'vitest';
import { madeUpRecording, madeUpTrials } from '../../../../support/motion';
import { QUICK_SETTINGS } from '../../../../support/quick-settings';
import { range } from '../../math/arrays';
import { Random } from '../../math/random';
import { train } from '../../training/train';
import { balancing } from './balance';
import { windowLoader } from './input';

const EXAMPLES = range(1000).map((i) => ({ target: Number(i >= 900) }));
const countsOf = (examples) =>
  [0, 1].map((label) => examples.filter(({ target }) => target === label).length);
const balanced = (kind) => balancing(kind, EXAMPLES, 2, new Random(1));

test('each way of balancing makes a rare label count as much as a common one', () => {
  expect(countsOf(balanced('none').draw())).toEqual([900, 100]);
  expect(countsOf(balanced('downsample').draw())).toEqual([100, 100]);
  expect(Math.abs(countsOf(balanced('weighted-sampler').draw())[1] - 500)).toBeLessThan(50);
  const { weights, draw } = balanced('weighted-loss');
  expect(countsOf(draw()).map((count, label) => Math.round(count * weights[label]))).toEqual([500, 500]);
});

test('the labels setting keeps the commonest', async () => {
  const trials = [...madeUpTrials(['standing', 'walking'], 2), madeUpRecording('jumping')];
  const model = await train(trials, {
    recipe: 'cnn',
    settings: { ...QUICK_SETTINGS.cnn, labels: 2, epochs: 1 },
  });
  expect(model.labels).toEqual(['standing', 'walking']);
});

test('training stops once held-out loss has not fallen for its patience, and draws its curves on the way', async () => {
  // The two labels are the same motion, so nothing that is learned carries over.
  const trials = madeUpTrials(['walking'], 8).map((trial, i) => ({
    ...trial,
    subject: null,
    spans: [{ ...trial.spans[0], label: 'ab'[i % 2] }],
  }));
  const drawn = new Set();
  const onProgress = ({ figures }) => drawn.add(figures?.[0].series[0].y.length);
  const model = await train(trials, {
    recipe: 'cnn',
    settings: { ...QUICK_SETTINGS.cnn, epochs: 60, patience: 2 },
    onProgress,
  });
  const losses = model.training.figures[0].series[1].y;
  expect(losses.indexOf(Math.min(...losses))).toBe(losses.length - 3);
  expect([...drawn]).toEqual([undefined, ...range(losses.length).slice(1)]);
});

test('a phone that hardly tilted in training is not thrown off the scale by a tilt', () => {
  const load = windowLoader({ means: [0, 9.8, 0], spreads: [1e-5, 1e-5, 1e-5] }, ['gravity']);
  const input = new Float32Array(3);
  load(Float32Array.of(2.4, 9.8, 0), input, 0, new Random(1));
  expect([...input].map((value) => Math.abs(Math.round(value)))).toEqual([1, 0, 0]);
});
