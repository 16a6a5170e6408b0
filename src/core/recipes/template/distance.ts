import { TimeWarping } from '../../learning/time-warping';
import type { Matrix } from '../../math/matrix';
import { POINTS, type Shape } from './shape';

// A button is often let go early, so the last third of a gesture may be missing, at a price.
const WARPING = new TimeWarping(POINTS, { band: 10, stall: 0.15, missing: 8, missingCost: 0.5 });

// A phone held at another tilt is turned this share of the way back. Posture also tells gestures apart.
const TURN_BACK = 0.5;

// The cost of being e times as strong, as long, or as quick to rotate.
const STRENGTH_COST = 0.15;
const LENGTH_COST = 0.05;
const ROTATION_COST = 0.05;

let spare = new Float64Array(0);

/** The points of `shape`, turned towards the posture of `other`. They last until the next call. */
function turnedTowards({ points, up: a }: Shape, { up: b }: Shape): Matrix {
  const axis = [a[1] * b[2] - a[2] * b[1], a[2] * b[0] - a[0] * b[2], a[0] * b[1] - a[1] * b[0]];
  const size = Math.hypot(...axis) + 1e-9;
  const [x, y, z] = axis.map((value) => value / size);
  const [cos, sin] = [Math.cos(TURN_BACK * size), Math.sin(TURN_BACK * size)];
  const { data, columns } = points;
  if (spare.length !== data.length) spare = new Float64Array(data.length);
  for (let row = 0; row < data.length; row += columns) {
    const last = row + columns - 1;
    for (let at = row; at < last; at += 3) {
      const u = data[at];
      const v = data[at + 1];
      const w = data[at + 2];
      const along = (x * u + y * v + z * w) * (1 - cos);
      spare[at] = u * cos + (y * w - z * v) * sin + x * along;
      spare[at + 1] = v * cos + (z * u - x * w) * sin + y * along;
      spare[at + 2] = w * cos + (x * v - y * u) * sin + z * along;
    }
    spare[last] = data[last];
  }
  return { ...points, data: spare };
}

/** About 0.2 between two tries at one gesture, and 1 between unrelated ones. Anything over `limit` is Infinity. */
export function distanceBetween(a: Shape, b: Shape, limit = Infinity): number {
  const manner =
    STRENGTH_COST * Math.abs(a.logStrength - b.logStrength) +
    LENGTH_COST * Math.abs(a.logTicks - b.logTicks) +
    ROTATION_COST * Math.abs(a.logRotation - b.logRotation);
  if (manner > limit) return Infinity;
  return manner + WARPING.distance(turnedTowards(a, b), b.points, limit - manner);
}
