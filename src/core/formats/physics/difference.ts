import { STANDARD_GRAVITY } from '../../recording/recording';
import type { Sensor } from '../table/sensors';
import type { Excerpt } from './survey';

const ROWS_AN_EXCERPT = 16;

/** The mean of `measure` over some rows of two sensors, which it is given as squared lengths and their dot product. */
export function meanOfPairs(
  excerpts: readonly Excerpt[],
  first: Sensor,
  second: Sensor,
  measure: (firstSquared: number, dot: number, secondSquared: number) => number,
): number {
  let [sum, count] = [0, 0];
  for (const { rows, start, end } of excerpts) {
    const [a, b] = [rows.sensors[first], rows.sensors[second]];
    if (!a || !b) continue;
    for (let i = start; i < end; i += Math.ceil((end - start) / ROWS_AN_EXCERPT), count++) {
      const dot = (u: typeof a, v: typeof a) => u[0][i] * v[0][i] + u[1][i] * v[1][i] + u[2][i] * v[2][i];
      sum += measure(dot(a, a), dot(a, b), dot(b, b));
    }
  }
  return sum / Math.max(count, 1);
}

/** How far from 1 g, in m/s², `total` less `linear` usually is, if their numbers are multiplied by these. */
export function differenceError(
  excerpts: readonly Excerpt[],
  [total, totalSize]: [Sensor, number],
  [linear, linearSize]: [Sensor, number],
): number {
  return meanOfPairs(excerpts, total, linear, (tt, tl, ll) => {
    const squared = totalSize ** 2 * tt - 2 * totalSize * linearSize * tl + linearSize ** 2 * ll;
    return Math.abs(Math.sqrt(Math.max(squared, 0)) - STANDARD_GRAVITY);
  });
}
