import { principalAxis } from '../../src/core/features/principal-axis';
import { dot, sum } from '../../src/core/math/arrays';
import type { Random } from '../../src/core/math/random';
import {
  STANDARD_GRAVITY,
  type Recording,
  type Stream,
  type Vector,
} from '../../src/core/recording/recording';
import { emptyStream } from '../../src/core/recording/samples';
import {
  afterTurning,
  anyDirection,
  mapStream,
  plus,
  setVector,
  times,
  vectorAt,
  withLength,
} from './vectors';

/** Gravity as a phone's own sensor fusion would have given it. */

// How long the estimate takes to follow the accelerometer.
const FUSION_SECONDS = 0.8;

// The longest step, in seconds, that a rate of turning is taken to have lasted for.
const LONGEST_STEP = 0.05;

/** A complementary filter, run forward and then back, so that it has no lag. */
export function fusedGravity(felt: Stream, gyro: Stream | undefined, step: number): Stream {
  const { length } = felt[0];
  const fused = emptyStream(length);
  const follow = (gravity: Vector, i: number, seconds: number, seen: Vector, gain: number) => {
    const turned = gyro ? afterTurning(gravity, vectorAt(gyro, i), seconds) : gravity;
    return plus(times(turned, 1 - gain), seen, gain);
  };
  const gain = step / (gyro ? FUSION_SECONDS : FUSION_SECONDS / 3);
  let gravity: Vector = [0, 0, 0];
  // The first pass back only finds where to start.
  for (let i = length - 1; i >= 0; i--)
    gravity = follow(gravity, i, -step, vectorAt(felt, i), Math.max(gain, 1 / (length - i)));
  for (let i = 0; i < length; i++)
    setVector(fused, i, (gravity = follow(gravity, i, step, vectorAt(felt, i), gain)));
  for (let i = length - 1; i >= 0; i--) {
    gravity = follow(gravity, i, -step, vectorAt(fused, i), gain);
    setVector(fused, i, withLength(gravity, STANDARD_GRAVITY));
  }
  return fused;
}

/**
 * For a recording that has none. The gyroscope says how the room turns about the phone. In a gait, the room's
 * direction of most motion is near the vertical, with the sharper jolts upward.
 */
export function imaginedGravity(
  { time, streams }: Recording,
  up: 'vertical' | 'anywhere',
  random: Random,
): Stream {
  const { acc = emptyStream(time.length), gyro = emptyStream(time.length) } = streams;
  const room: Vector[][] = [[[1, 0, 0], [0, 1, 0], [0, 0, 1]]]; // prettier-ignore
  for (let i = 1; i < time.length; i++) {
    const step = Math.min(LONGEST_STEP, time[i] - time[i - 1]);
    room.push(room[i - 1].map((axis) => afterTurning(axis, vectorAt(gyro, i), step)));
  }
  const inRoom = mapStream(acc, (axis, a) => axis.map((_, i) => dot(vectorAt(acc, i), room[i][a])));
  const main = principalAxis(inRoom).direction;
  const skew = sum(inRoom[0].map((_, i) => dot(vectorAt(inRoom, i), main) ** 3));
  const [a, b, c] = times(
    up === 'vertical' ? main : anyDirection(random),
    (skew < 0 ? -1 : 1) * STANDARD_GRAVITY,
  );
  const gravity = emptyStream(time.length);
  room.forEach(([x, y, z], i) => setVector(gravity, i, plus(plus(times(x, a), y, b), z, c)));
  return gravity;
}
