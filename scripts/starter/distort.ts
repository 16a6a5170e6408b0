import { cross } from '../../src/core/features/principal-axis';
import { dot } from '../../src/core/math/arrays';
import type { Random } from '../../src/core/math/random';
import { mean } from '../../src/core/math/statistics';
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
