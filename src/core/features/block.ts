import { momentsOf } from '../math/statistics';
import type { StreamName } from '../recording/recording';

/** Some of a window's features. */
export interface Block {
  names: string[];
  /** Adds one value for each name. */
  describe(channels: readonly Float64Array[], values: number[]): void;
}

// Chrome rounds to 0.1 m/s² and 0.1 °/s, so a phone on a table has no variance at all.
const ACC_NOISE_FLOOR = 0.03;
const GYRO_NOISE_FLOOR = 0.002;

export function floorOf(stream: StreamName): number {
  return stream === 'gyro' ? GYRO_NOISE_FLOOR : ACC_NOISE_FLOOR;
}

export function skewOf(signal: Float64Array, floor: number): number {
  const { variance, third } = momentsOf(signal);
  const power = variance + floor * floor;
  return third / (power * Math.sqrt(power));
}

/** The change over four samples, which ignores the jitter between neighbours. The ends are left as they are. */
export function changeInto(output: Float64Array, signal: Float64Array): Float64Array {
  for (let i = 2; i < signal.length - 2; i++) output[i] = signal[i + 2] - signal[i - 2];
  return output;
}
