import { ENCODED_WINDOW } from '../../src/core/features/encoder/signals';
import type { Random } from '../../src/core/math/random';
import { splitGravity } from '../../src/core/recording/gravity';
import { type Recording, type Stream } from '../../src/core/recording/recording';
import { resampled } from '../evaluation/phones';
import { fusedGravity, imaginedGravity } from './gravity';
import { mapStream } from './vectors';

/** A recording on an even grid, with all that is needed to deliver it as any phone would. */
export interface Clip {
  length: number;
  /** All that the accelerometer felt. */
  felt: Stream;
  gyro?: Stream;
  /** Gravity as a phone's own fusion gives it, and as Kinemark's filter does. Without them, `felt` has none. */
  gravity?: { fused: Stream; filtered: Stream };
}

export const CLIP_RATE_HZ = ENCODED_WINDOW.rateHz;
const STEP = 1 / CLIP_RATE_HZ;

// A hand that swings can move more across the vertical than along it, so some gaits get any direction for up.
const STRAY_SHARE = 0.5;

export function clipWithGravity(felt: Stream, gyro: Stream | undefined, fused: Stream): Clip {
  const filtered = splitGravity(
    felt[0].map((_, i) => i * STEP),
    mapStream(felt, (axis) => axis.slice()),
  );
  return { length: felt[0].length, felt, gyro, gravity: { fused, filtered } };
}

/** `gait` says whether most of its motion is up and down. */
export function clipOf(recording: Recording, gait: boolean, random: Random): Clip {
  const even = resampled(recording, CLIP_RATE_HZ, 'interpolate');
  const { acc, gyro, gravity: given } = even.streams;
  const up = gait && random.uniform() > STRAY_SHARE ? 'vertical' : 'anywhere';
  const gravity = given ?? (gyro && imaginedGravity(even, up, random));
  if (!gravity) return { length: acc![0].length, felt: acc! };
  const felt = mapStream(acc!, (axis, a) => axis.map((value, i) => value + gravity[a][i]));
  return clipWithGravity(felt, gyro, given ? fusedGravity(felt, gyro, STEP) : gravity);
}
