import type { Sensor } from '../table/sensors';
import type { Excerpt } from './survey';

// A vector that stands still in the world, as gravity does, changes in a turning device by a × ω each second. That
// is linear in ω, so one pass over the samples gives the misfit of every unit and every order of the gyroscope's
// axes. Changes are taken between the means of neighbouring blocks, which leaves out most of the body's own jolts.

const BLOCK_SECONDS = 0.5;
const MAX_STEP_SECONDS = 0.15;
// The change of direction, in radians, that a gyroscope's bias and a hand's tremor may leave unexplained.
const SLACK = 0.04;

/** A misfit under this is as good as none. */
export const MISFIT_FLOOR = 0.1;
// A swinging limb makes a wrong order fit better by chance: up to 4 times in real files, and under 3 in long ones.
const [MIN_PAIRS, MANY_PAIRS] = [6, 25];
const [LEAD_OF_FEW, LEAD_OF_MANY] = [4.3, 3];

/** For each of x, y and z, the gyroscope's column that turns about it, and with which sign. */
export type AxisOrder = readonly { column: number; sign: number }[];

const AS_GIVEN: AxisOrder = [0, 1, 2].map((column) => ({ column, sign: 1 }));

// prettier-ignore
const ORDERS: AxisOrder[] = [[0, 1, 2], [0, 2, 1], [1, 0, 2], [1, 2, 0], [2, 0, 1], [2, 1, 0]].flatMap((columns) =>
  [0, 1, 2, 3, 4, 5, 6, 7].map((bits) => columns.map((column, axis) => ({ column, sign: (bits >> axis) & 1 ? -1 : 1 }))),
);

// A block's means: of a (3), then of the running integrals of each axis of a times each column of ω (9).
const MEANS = 12;
// Nine terms, one for each axis and column, and then the change that they should explain.
const TERMS = 10;
const CHANGE = 9;

/** How well a gyroscope explains the way that gravity's direction moves. */
export class Turning {
  /** Pairs of blocks that were compared. */
  count = 0;
  /** Weighted products of the terms: TERMS × TERMS, upper half. */
  private readonly products = new Float64Array(TERMS * TERMS);
  private readonly terms = new Float64Array(3 * TERMS);

  constructor(excerpts: readonly Excerpt[], carrier: Sensor, gyro: Sensor) {
    for (const excerpt of excerpts) this.addExcerpt(excerpt, carrier, gyro);
  }

  private addExcerpt({ rows: { time, sensors }, start, end }: Excerpt, carrier: Sensor, gyro: Sensor): void {
    const [a, w] = [sensors[carrier], sensors[gyro]];
    if (!a || !w) return;
    const integrals = new Float64Array(9);
    let [means, before] = [new Float64Array(MEANS), new Float64Array(MEANS)];
    let noiseBefore = NaN;
    for (let from = start + 1, to; from < end; from = to) {
      for (to = from + 1; to < end && time[to] - time[from] < BLOCK_SECONDS;) to++;
      if (to === end && time[to - 1] - time[from] < BLOCK_SECONDS / 2) break;
      let longest = 0;
      for (let i = from; i < to; i++) longest = Math.max(longest, time[i] - time[i - 1]);
      let [squares, meanSquared] = [0, 0];
      for (let axis = 0; axis < 3; axis++) {
        const values = a[axis];
        const [wx, wy, wz] = w;
        let x = integrals[3 * axis];
        let y = integrals[3 * axis + 1];
        let z = integrals[3 * axis + 2];
        let sum = 0;
        let sumX = 0;
        let sumY = 0;
        let sumZ = 0;
        for (let i = from; i < to; i++) {
          const value = values[i];
          const part = value * (time[i] - time[i - 1]);
          sumX += x += part * wx[i];
          sumY += y += part * wy[i];
          sumZ += z += part * wz[i];
          sum += value;
          squares += value * value;
        }
        integrals[3 * axis] = x;
        integrals[3 * axis + 1] = y;
        integrals[3 * axis + 2] = z;
        means[axis] = sum / (to - from);
        means[3 + 3 * axis] = sumX / (to - from);
        means[4 + 3 * axis] = sumY / (to - from);
        means[5 + 3 * axis] = sumZ / (to - from);
        meanSquared += means[axis] * means[axis];
      }
      // Calm blocks count for more: what shakes within a block also shifts its mean.
      const noise = longest > MAX_STEP_SECONDS ? NaN : squares / (to - from) - (1 - SLACK ** 2) * meanSquared;
      if (noise + noiseBefore > 0) this.addChange(before, means, 2 / (noise + noiseBefore));
      [means, before, noiseBefore] = [before, means, noise];
    }
  }

  private addChange(before: Float64Array, after: Float64Array, weight: number): void {
    const { terms, products } = this;
    for (let axis = 0; axis < 3; axis++) {
      const next = (axis + 1) % 3;
      const last = (axis + 2) % 3;
      terms[3 * CHANGE + axis] = after[axis] - before[axis];
      for (let column = 0; column < 3; column++) {
        const at = 3 * (3 * axis + column);
        terms[at + next] = after[3 + 3 * last + column] - before[3 + 3 * last + column];
        terms[at + last] = before[3 + 3 * next + column] - after[3 + 3 * next + column];
      }
    }
    for (let p = 0; p < TERMS; p++) {
      const x = weight * terms[3 * p];
      const y = weight * terms[3 * p + 1];
      const z = weight * terms[3 * p + 2];
      for (let q = p; q < TERMS; q++)
        products[p * TERMS + q] += x * terms[3 * q] + y * terms[3 * q + 1] + z * terms[3 * q + 2];
    }
    this.count++;
  }

  /** The mean square of what is left unexplained, in units of the noise, if one of the file's units is `size` rad/s. */
  misfit(size: number, order = AS_GIVEN): number {
    const { products } = this;
    let total = products[CHANGE * TERMS + CHANGE];
    for (let axis = 0; axis < 3; axis++) {
      const p = 3 * axis + order[axis].column;
      const factor = size * order[axis].sign;
      total += factor * (factor * products[p * TERMS + p] - 2 * products[p * TERMS + CHANGE]);
      for (let other = axis + 1; other < 3; other++)
        total +=
          2 * factor * size * order[other].sign * products[p * TERMS + 3 * other + order[other].column];
    }
    return Math.max(total, 0) / Math.max(this.count, 1);
  }

  /** Another order of the axes, if it explains far more than the given one, and than no turning at all. */
  betterOrder(size: number): AxisOrder | undefined {
    if (this.count < MIN_PAIRS) return undefined;
    let [best, least] = [AS_GIVEN, this.misfit(size)];
    for (const order of ORDERS) {
      const misfit = this.misfit(size, order);
      if (misfit < least) [best, least] = [order, misfit];
    }
    const lead = this.count < MANY_PAIRS ? LEAD_OF_FEW : LEAD_OF_MANY;
    const fit = (misfit: number) => misfit + MISFIT_FLOOR;
    return lead * fit(least) < fit(Math.min(this.misfit(size), this.misfit(0))) ? best : undefined;
  }
}
