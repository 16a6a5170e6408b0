import { cross } from '../../src/core/features/principal-axis';
import { dot, range, sum } from '../../src/core/math/arrays';
import type { Random } from '../../src/core/math/random';
import { mean, momentsOf } from '../../src/core/math/statistics';
import {
  STANDARD_GRAVITY,
  type Stream,
  type StreamName,
  type Vector,
} from '../../src/core/recording/recording';
import { CLIP_RATE_HZ } from './clip';
import { afterTurning, plus, setVector, times, vectorAt, withLength } from './vectors';

/** Changes to a delivered window, in place. Its last three channels are gravity, where it has that. */

const streamAt = (window: Float64Array[], place: number): Stream => [
  window[3 * place],
  window[3 * place + 1],
  window[3 * place + 2],
];

function mapVectors(
  window: Float64Array[],
  streams: StreamName[],
  change: (vector: Vector, name: StreamName, i: number) => Vector,
): void {
  streams.forEach((name, place) => {
    const stream = streamAt(window, place);
    for (let i = 0; i < stream[0].length; i++) setVector(stream, i, change(vectorAt(stream, i), name, i));
  });
}

export function upOf(window: Float64Array[]): Vector {
  const [x, y, z] = window.slice(-3).map(mean);
  return withLength([x, y, z], 1);
}

/** Mirrors a window so that gravity points this way. */
export function alignGravity(window: Float64Array[], streams: StreamName[], up: Vector): void {
  const normal = withLength(plus(upOf(window), up, -1), 1);
  mapVectors(window, streams, (vector, name) =>
    times(plus(vector, normal, -2 * dot(vector, normal)), name === 'gyro' ? -1 : 1),
  );
}

/** Turns the phone steadily throughout, as a corner or a drifting wrist would. */
export function veer(window: Float64Array[], streams: StreamName[], rate: Vector): void {
  const middle = window[0].length / 2;
  mapVectors(window, streams, (vector, name, i) => {
    const turned = afterTurning(vector, rate, (i - middle) / CLIP_RATE_HZ);
    return name === 'gyro' ? plus(turned, rate) : turned;
  });
}

/**
 * Some cheap phones have no gyroscope and make one up. They take gravity to lie along the smoothed accelerometer, so
 * every sideways push comes out as a turn. The window must have all three streams.
 */
export function makeUpGyro(window: Float64Array[], random: Random): void {
  const [acc, gyro, gravity] = [0, 1, 2].map((place) => streamAt(window, place));
  const [gain, strength] = [random.between(0.12, 0.5), random.between(0.4, 1)];
  const feltAt = (i: number) => plus(vectorAt(acc, i), vectorAt(gravity, i));
  let rough = feltAt(0);
  let smooth = rough;
  for (let i = 0; i < acc[0].length; i++) {
    const before = withLength(smooth, 1);
    rough = plus(times(rough, 1 - gain), feltAt(i), gain);
    smooth = plus(times(smooth, 1 - gain), rough, gain);
    const up = withLength(smooth, 1);
    setVector(gyro, i, plus(times(cross(up, before), CLIP_RATE_HZ), up, dot(vectorAt(gyro, i), up)));
    setVector(acc, i, times(plus(smooth, up, -STANDARD_GRAVITY), strength));
    setVector(gravity, i, times(up, STANDARD_GRAVITY));
  }
}

/** How one body and one grip colour any motion. */
export interface Build {
  /** For acceleration and for turning: a 3 × 3 matrix near the identity, and the gain of what is quick. */
  mixes: number[][];
  trebles: number[];
  /** The share of each sample that the slow part takes up. */
  corner: number;
}

export function anyBuild(random: Random): Build {
  const size = 0.22 * random.uniform();
  const treble = 0.5 * random.normal();
  return {
    mixes: [0, 1].map(() => range(9).map((i) => Number(i % 4 === 0) + size * random.normal())),
    trebles: [0, 1].map(() => Math.exp(treble + 0.2 * random.normal())),
    corner: random.between(0.25, 0.55),
  };
}

export function reshape(
  window: Float64Array[],
  streams: StreamName[],
  { mixes, trebles, corner }: Build,
): void {
  for (let place = 0; place < (streams.includes('gyro') ? 2 : 1); place++) {
    const [[x, y, z], m] = [streamAt(window, place), mixes[place]];
    for (const axis of [x, y, z]) {
      for (let i = 0, slow = axis[0]; i < axis.length; i++) {
        slow += corner * (axis[i] - slow);
        axis[i] = slow + trebles[place] * (axis[i] - slow);
      }
    }
    for (let i = 0; i < x.length; i++) {
      const [a, b, c] = [x[i], y[i], z[i]];
      x[i] = m[0] * a + m[1] * b + m[2] * c;
      y[i] = m[3] * a + m[4] * b + m[5] * c;
      z[i] = m[6] * a + m[7] * b + m[8] * c;
    }
  }
}

/** Adds the slow drift of a hand that is not quite steady, as a share of the window's own strength. */
export function wander(window: Float64Array[], streams: StreamName[], random: Random): void {
  const share = 0.7 * random.uniform();
  for (let place = 0; place < (streams.includes('gyro') ? 2 : 1); place++) {
    const axes = streamAt(window, place);
    const strength = Math.sqrt(sum(axes.map((axis) => momentsOf(axis).variance)));
    for (const axis of axes) {
      const size = share * Math.min(strength, place === 0 ? 1.5 : 0.6) * random.normal();
      const [step, phase] = [(2 * Math.PI * random.between(0.15, 1.1)) / CLIP_RATE_HZ, 7 * random.uniform()];
      for (let i = 0; i < axis.length; i++) axis[i] += size * Math.sin(phase + step * i);
    }
  }
}
