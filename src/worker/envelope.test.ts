import { expect, it } from 'vitest';
import { envelopeOf } from './envelope';

const chunk = (time, x) => ({
  time: Float64Array.from(time),
  streams: { acc: Array(3).fill(Float64Array.from(x)) },
});

it('thins a long recording and keeps its one spike', () => {
  const time = Array.from({ length: 100_000 }, (_, i) => i / 100);
  const { streams } = envelopeOf(
    chunk(
      time,
      time.map((_, i) => (i === 54_321 ? 40 : 0)),
    ),
    { start: 0, end: 1000 },
    100,
  );
  expect(streams.acc[0].length).toBeLessThanOrEqual(202);
  expect(Math.max(...streams.acc[0])).toBe(40);
});

it('shows every sample of a short stretch, with a break at a gap', () => {
  const { streams } = envelopeOf(
    chunk([0, 0.1, 0.2, 3, 3.1, 9], [1, 2, 3, 4, 5, 6]),
    { start: 0.1, end: 3.1 },
    100,
  );
  expect(streams.acc[0]).toEqual([2, 3, null, 4, 5]);
});
