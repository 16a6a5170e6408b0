import type { Scaling } from '../learning/scaling';
import { argmax } from '../math/arrays';
import { buffers, PowerSpectrum } from '../math/spectrum';
import type { StreamName } from '../recording/recording';
import type { WindowShape } from '../recording/windower';
import { channelNames, prefixed, type FeatureSet } from './feature-set';
import { rawFeatures } from './raw';

/**
 * The classic forest's nine features for each axis. They are of z-scored samples, and the scaling is not known until
 * a fold or a person is, so a frame keeps its samples, with the costly part, the spectrum's peak, after them.
 */

const NAMES = ['mean', 'std', 'min', 'max', 'rms', 'energy', 'sma', 'fft_peak', 'fft_peak_bin'];

export function perAxisNames(streams: readonly StreamName[]): string[] {
  return channelNames(streams).flatMap((channel) => prefixed(channel, NAMES));
}

export function samplesWithPeaks(shape: WindowShape, streams: readonly StreamName[]): FeatureSet {
  const raw = rawFeatures(shape, streams);
  const spectrum = new PowerSpectrum(shape.size);
  const powers = buffers(3 * streams.length, spectrum.bins);
  const names = [
    ...raw.names,
    ...channelNames(streams).flatMap((channel) => prefixed(channel, NAMES.slice(-2))),
  ];
  return {
    names,
    measure(channels) {
      const values = new Float32Array(names.length);
      values.set(raw.measure(channels));
      spectrum.measure(channels, powers);
      powers.forEach((power, c) => {
        const bin = argmax(power, 1);
        values.set([Math.sqrt(power[bin]), bin], raw.names.length + 2 * c);
      });
      return values;
    },
  };
}

export function perAxisFeatures(values: Float32Array, { means, spreads }: Scaling): Float32Array {
  const channels = means.length;
  const size = values.length / channels - 2;
  const features = new Float32Array(NAMES.length * channels);
  for (let c = 0; c < channels; c++) {
    let [total, energy, area, min, max] = [0, 0, 0, Infinity, -Infinity];
    for (let at = c; at < size * channels; at += channels) {
      const score = (values[at] - means[c]) / spreads[c];
      total += score;
      energy += score * score;
      area += Math.abs(score);
      if (score < min) min = score;
      if (score > max) max = score;
    }
    const std = Math.sqrt(Math.max(0, energy / size - (total / size) ** 2));
    const peak = size * channels + 2 * c;
    const own = [
      total / size,
      std,
      min,
      max,
      Math.sqrt(energy / size),
      energy,
      area / size,
      values[peak] / spreads[c],
      values[peak + 1],
    ];
    features.set(own, NAMES.length * c);
  }
  return features;
}
