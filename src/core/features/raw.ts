import { scalingOf, type Scaling } from '../learning/scaling';
import { range } from '../math/arrays';
import type { StreamName } from '../recording/recording';
import type { WindowShape } from '../recording/windower';
import { floorOf } from './block';
import { channelNames, type FeatureSet } from './feature-set';

/** A window's own samples, one moment after another. */
export function rawFeatures({ size }: WindowShape, streams: readonly StreamName[]): FeatureSet {
  return {
    names: range(size).flatMap((sample) => channelNames(streams).map((channel) => `${channel}_${sample}`)),
    measure(channels) {
      const values = new Float32Array(size * channels.length);
      channels.forEach((channel, c) => {
        for (let i = 0; i < size; i++) values[i * channels.length + c] = channel[i];
      });
      return values;
    },
  };
}

/** Raw samples: so many channels a moment, and as many moments as fit unless `size` says. */
export interface RawLayout {
  channels: number;
  size?: number;
}

/** The log of the spread of the first stream. */
export function rawLevel(
  values: Float32Array,
  { channels, size = values.length / channels }: RawLayout,
): number {
  let variance = floorOf('acc') ** 2;
  for (let axis = 0; axis < 3; axis++) {
    let total = 0;
    let squares = 0;
    for (let at = axis; at < size * channels; at += channels) {
      total += values[at];
      squares += values[at] * values[at];
    }
    variance += Math.max(0, squares / size - (total / size) ** 2);
  }
  return Math.log(variance) / 2;
}

/** Each channel's mean and spread over all the frames, or nothing if there are none. */
export function channelScaling(
  frames: Iterable<{ values: Float32Array }>,
  layout: RawLayout,
): Scaling | undefined {
  const { channels } = layout;
  const sums = new Float64Array(channels);
  const squares = new Float64Array(channels);
  let moments = 0;
  for (const { values } of frames) {
    const size = layout.size ?? values.length / channels;
    moments += size;
    for (let at = 0; at < size * channels;) {
      for (let c = 0; c < channels; c++, at++) {
        sums[c] += values[at];
        squares[c] += values[at] * values[at];
      }
    }
  }
  if (moments === 0) return undefined;
  const spreads = squares.map((square, c) =>
    Math.sqrt(Math.max(0, square / moments - (sums[c] / moments) ** 2)),
  );
  return scalingOf(
    sums.map((total) => total / moments),
    spreads,
  );
}
