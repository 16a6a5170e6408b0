import type { StreamName } from '../../recording/recording';
import { emptyStream } from '../../recording/samples';

/** Frames and templates are ticks at this rate, each with x, y and z of each stream in turn. */
export const RATE_HZ = 25;

export const LEAST_TICKS = 0.2 * RATE_HZ;
export const MOST_TICKS = 20 * RATE_HZ;

export interface Motion {
  /** With gravity where that is known, since tilt is much of a gesture. */
  acc: readonly Float64Array[];
  hasGravity: boolean;
  /** No axes without a gyroscope. */
  gyro: readonly Float64Array[];
}

/** `used` is those of the ticks' `streams` that both sides of a comparison have. */
export function motionOf(
  ticks: ArrayLike<number>,
  streams: readonly StreamName[],
  used: readonly StreamName[] = streams,
): Motion {
  const width = 3 * streams.length;
  const acc = emptyStream(ticks.length / width);
  const gyro = used.includes('gyro') ? emptyStream(ticks.length / width) : [];
  for (const name of used) {
    const column = 3 * streams.indexOf(name);
    (name === 'gyro' ? gyro : acc).forEach((signal, axis) => {
      for (let i = 0; i < signal.length; i++) signal[i] += ticks[i * width + column + axis];
    });
  }
  return { acc, gyro, hasGravity: used.includes('gravity') };
}

export function partOf({ acc, gyro, hasGravity }: Motion, from: number, to: number): Motion {
  const cut = (axis: Float64Array) => axis.subarray(from, to);
  return { acc: acc.map(cut), gyro: gyro.map(cut), hasGravity };
}
