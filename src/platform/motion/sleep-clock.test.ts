import { expect, it } from 'vitest';
import { SleepClock } from './sleep-clock';

it.each([
  [
    'adds a sleep that the page’s clock missed',
    [0, 16, 32, 48],
    [0, 16, 60_032, 60_048],
    [0, 16, 60_032, 60_048],
  ],
  ['adds only the part that it missed', [0, 300, 316], [0, 5000, 5016], [0, 5000, 5016]],
  ['leaves a gap that both clocks saw', [0, 5000], [0, 5003], [0, 5000]],
  ['ignores events that are handled late', [0, 16, 32], [0, 300, 301], [0, 16, 32]],
  ['ignores a wall clock that is set back', [0, 16, 32], [0, -3_600_000, -3_599_984], [0, 16, 32]],
])('%s', (_, page, wall, expected) => {
  const clock = new SleepClock();
  expect(page.map((pageMs, i) => clock.at(pageMs, wall[i]))).toEqual(expected);
});
