import { expect, test } from 'vitest';
import { worstDifference } from '../../../../support/close';
import { dot, range, sum } from '../../math/arrays';
import { simulate } from '../../recording/simulator';
import { COORDINATES, encode, shippedEncoder } from './encoder';
import { ENCODED_WINDOW } from './signals';

const STREAMS = ['acc', 'gyro', 'gravity'];
const encoder = await shippedEncoder();
const measure = (window) => encode(encoder, window, STREAMS);

function measured(activity, change = (vector) => vector) {
  const motion = simulate(activity, 4);
  const samples = range(ENCODED_WINDOW.size).map((i) => motion(i / ENCODED_WINDOW.rateHz));
  return measure(
    STREAMS.flatMap((name) =>
      range(3).map((axis) => Float64Array.from(samples, (sample) => change(sample[name], name)[axis])),
    ),
  );
}

const ROTATION = [
  [0.36, 0.48, -0.8],
  [-0.8, 0.6, 0],
  [0.48, 0.64, 0.6],
];

test.each([
  ['turning the phone', (vector) => ROTATION.map((row) => dot(row, vector))],
  ["an iPhone's reversed sign", (vector, name) => vector.map((value) => (name === 'gyro' ? value : -value))],
])('%s changes nothing that the encoder says', (_, change) => {
  for (const activity of ['walking', 'jumping', 'standing'])
    expect(worstDifference(measured(activity, change), measured(activity))).toBeLessThan(0.02);
});

test.each([0, 1e4])('a sensor stuck at %d gives probabilities that add to one', (value) => {
  const values = measured('still', () => [value, value, value]);
  expect(values.every(Number.isFinite)).toBe(true);
  expect(sum(values.slice(COORDINATES))).toBeCloseTo(1, 4);
});
