import { afterEach, beforeEach, expect, it, vi } from 'vitest';
import { replay } from './players';

beforeEach(() => {
  vi.useFakeTimers();
  vi.stubGlobal('document', { visibilityState: 'visible' });
});
afterEach(() => vi.useRealTimers());

it('replays at the recording’s pace, shortens a long gap to a second, and starts again', () => {
  const values = Float64Array.of(1, 2, 3);
  const heard = [];
  const stop = replay({ time: Float64Array.of(0, 0.25, 9000), streams: { acc: [values, values, values] } })({
    onSample: ({ time, acc }) => heard.push([time, acc[0]]),
  });
  vi.advanceTimersByTime(2400);
  stop();
  vi.advanceTimersByTime(5000);
  expect(heard.map(([time, value]) => [Number((time - heard[0][0]).toFixed(6)), value])).toEqual([
    [0, 1],
    [0.25, 2],
    [1.25, 3],
    [2.25, 1],
  ]);
});
