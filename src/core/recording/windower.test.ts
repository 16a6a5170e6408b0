import { expect, test } from 'vitest';
import { worstDifference } from '../../../support/close';
import { range } from '../math/arrays';
import { Windower } from './windower';

function windowsOf(times, valueAt = (time) => time, shape = { rateHz: 10, size: 20, step: 5 }) {
  const frames = [];
  const windower = new Windower(
    shape,
    ([channel]) => Float32Array.from(channel),
    (frame) => frames.push(frame),
  );
  for (const time of times) windower.push(time, Float64Array.of(valueAt(time)));
  return frames;
}

test('uneven samples are resampled by their timestamps', () => {
  const frames = windowsOf(range(100).map((i) => 0.03 * i + 0.01 * (i % 2)));
  expect(frames.map(({ start, end }) => [start, end])).toEqual([
    [0, 2],
    [0.5, 2.5],
    [1, 3],
  ]);
  expect(
    worstDifference(
      frames[1].values,
      range(20).map((i) => 0.5 + i / 10),
    ),
  ).toBeLessThan(1e-6);
});

test('exactly as many samples as a window holds make one window, unchanged', () => {
  const frames = windowsOf(
    range(20).map((i) => i * 0.1),
    (time) => Math.round(time * 10) % 2,
  );
  expect(frames.map(({ values }) => [...values])).toEqual([range(20).map((i) => i % 2)]);
});

test('no window spans a gap, however long', () => {
  const year = 365 * 86400;
  const frames = windowsOf([0, 2.7, year].flatMap((start) => range(22).map((i) => start + i / 10)));
  expect(frames.map(({ start, run }) => [start, run])).toEqual([
    [0, 0],
    [2.7, 1],
    [year, 2],
  ]);
});

test('a sample after the end of a window does not reach into it', () => {
  const [frame] = windowsOf([0, 0.4, 0.8, 1.2, 1.6, 1.85, 2.2], (time) => (time > 2 ? 100 : 1));
  expect([...frame.values]).toEqual(range(20).fill(1));
});
