import { expect, test } from 'vitest';
import { range } from '../math/arrays';
import { Ticker } from './ticker';

function ticksOf(times, signal) {
  const ticks = [];
  const ticker = new Ticker(
    10,
    (time, [value]) => ticks.push([time, value]),
    () => ticks.push('break'),
  );
  for (const time of times) ticker.push(time, Float64Array.of(signal(time)));
  return ticks;
}

const near = (time, value) => [expect.closeTo(time), expect.closeTo(value)];

test('each tick of a ramp is its value at the middle of the tick, however unevenly it was sampled', () => {
  expect(ticksOf([0, 0.01, 0.02, 0.27, 0.27, 0.31], (time) => 10 * time)).toEqual([
    'break',
    near(0.1, 0.5),
    near(0.2, 1.5),
    near(0.3, 2.5),
  ]);
});

test('a vibration at the rate of the ticks is averaged away', () => {
  const times = range(22).map((i) => i / 200);
  expect(ticksOf(times, (time) => Math.cos(20 * Math.PI * time))).toEqual(['break', near(0.1, 0)]);
});

test('the clock starts afresh after a gap', () => {
  expect(ticksOf([0, 0.15, 5.03, 5.14], Math.floor)).toEqual(['break', near(0.1, 0), 'break', near(5.13, 5)]);
});
