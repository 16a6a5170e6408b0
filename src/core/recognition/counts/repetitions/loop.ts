import { TimeWarping } from '../../../learning/time-warping';
import { CHANNELS, POINTS } from './trace';

/** One repetition's acceleration about its mean, scaled to 1: along two level axes, then up. */
export interface Loop {
  data: Float64Array;
  /** The level axes and up, in the phone's own. */
  axes: [number[], number[]];
  up: number[];
  /** In m/s². */
  size: number;
  /** How far its end is from its start. */
  gap: number;
}

export interface Likeness {
  /** A correlation, up to 1. */
  score: number;
  /** Which way the template faces when it fits, in the phone's axes. It is as long as the share of motion that is level. */
  heading: number[];
}

const WARPING = new TimeWarping(POINTS, { band: 2, stall: 0.02, missing: 0, missingCost: 0 });

// Warping seldom adds more than this to a correlation.
const MOST_GAIN = 0.25;

/** Without gravity, the phone's z is taken for up. */
export function loopOf(points: ArrayLike<number>, hasGravity: boolean): Loop {
  const data = new Float64Array(3 * POINTS);
  const centre = [0, 0, 0];
  for (let point = 0; point < POINTS; point++) {
    for (let axis = 0, at = point * CHANNELS; axis < 3; axis++, at++)
      centre[axis] += (data[3 * point + axis] = points[at] + (hasGravity ? points[at + 3] : 0)) / POINTS;
  }
  const length = Math.hypot(...centre);
  const [x, y, z] = hasGravity && length > 0 ? centre.map((value) => value / length) : [0, 0, 1];
  // Two unit vectors that are square to up and to each other.
  const sign = z < 0 ? -1 : 1;
  const k = -1 / (sign + z);
  const first = [1 + sign * x * x * k, sign * x * y * k, -sign * x];
  const second = [x * y * k, sign + y * y * k, -y];
  let squares = 0;
  for (let i = 0; i < data.length; i += 3) {
    const u = data[i] - centre[0];
    const v = data[i + 1] - centre[1];
    const w = data[i + 2] - centre[2];
    data[i] = first[0] * u + first[1] * v + first[2] * w;
    data[i + 1] = second[0] * u + second[1] * v + second[2] * w;
    data[i + 2] = x * u + y * v + z * w;
    squares += u * u + v * v + w * w;
  }
  const size = Math.sqrt(squares / POINTS) + 1e-6;
  for (let i = 0; i < data.length; i++) data[i] /= size;
  const gap = Math.hypot(data[0] - data.at(-3)!, data[1] - data.at(-2)!, data[2] - data.at(-1)!);
  return { data, axes: [first, second], up: [x, y, z], size, gap };
}

const turned = { rows: POINTS, columns: 3, data: new Float64Array(3 * POINTS) };

/** At the heading that suits best, so it is the same however the phone is worn. Under `least`, there is none. */
export function likenessOf({ data: a, axes }: Loop, { data: b }: Loop, least: number): Likeness | undefined {
  let along = 0;
  let across = 0;
  let up = 0;
  for (let i = 0; i < a.length; i += 3) {
    along += (a[i] * b[i] + a[i + 1] * b[i + 1]) / POINTS;
    across += (a[i] * b[i + 1] - a[i + 1] * b[i]) / POINTS;
    up += (a[i + 2] * b[i + 2]) / POINTS;
  }
  const level = Math.hypot(along, across) + 1e-9;
  if (least >= 1 || level + up < least - MOST_GAIN) return undefined;
  for (let i = 0; i < a.length; i += 3) {
    turned.data[i] = (along * a[i] - across * a[i + 1]) / level;
    turned.data[i + 1] = (across * a[i] + along * a[i + 1]) / level;
    turned.data[i + 2] = a[i + 2];
  }
  const score = 1 - WARPING.distance(turned, { ...turned, data: b }, 2 * (1 - least)) / 2;
  if (score <= least) return undefined;
  return { score, heading: axes[0].map((value, axis) => along * value - across * axes[1][axis]) };
}
