import { sum } from '../math/arrays';
import { mean, momentsOf } from '../math/statistics';
import type { StreamName } from '../recording/recording';
import { AXES, axesAt } from './feature-set';

/** Which way is up, in the sensor's own axes. It is all that tells one posture from another. */

// In m/s². A person at rest moves less than this.
const RESTING = 0.4;

const isTilted = (stream: StreamName) => stream !== 'acc' && stream !== 'gyro';

export function upNames(streams: readonly StreamName[]): string[] {
  return streams.filter(isTilted).flatMap((stream) => AXES.map((axis) => `${stream}_up_${axis}`));
}

/**
 * A unit vector for each stream that feels gravity. With `atRest` it fades to nothing as the motion grows, so that a
 * walk is the same walk however the phone went into the pocket.
 */
export function upOf(
  window: readonly Float64Array[],
  streams: readonly StreamName[],
  when: 'always' | 'atRest',
): number[] {
  const variance = when === 'always' ? 0 : sum(axesAt(window, 0).map((axis) => momentsOf(axis).variance));
  const size = 1 / (1 + (variance / RESTING ** 2) ** 2);
  return streams.flatMap((stream, place) => {
    if (!isTilted(stream)) return [];
    const up = axesAt(window, place).map(mean);
    const length = Math.hypot(...up) + 1e-9;
    return up.map((part) => (size * part) / length);
  });
}
