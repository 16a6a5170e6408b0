import { argmax, dot, sum, sumOfSizes } from '../math/arrays';
import { buffers, PowerSpectrum } from '../math/spectrum';
import { correlation, momentsOf } from '../math/statistics';
import type { StreamName } from '../recording/recording';
import type { WindowShape } from '../recording/windower';
import {
  AXES,
  AXIS_PAIRS,
  axesAt,
  centreInto,
  differencesInto,
  pairNames,
  prefixed,
  type FeatureSet,
} from './feature-set';

const AXIS_NAMES = [
  'mean',
  'std',
  'rms',
  'jerk_mean',
  'jerk_std',
  'dominant_freq',
  'spectral_energy',
  'low_power',
];

const LOW_HZ = 0.3;

// Padding a window to this length puts several bins under 0.3 Hz.
const PADDED_SECONDS = 10;

/** The features of the classic Gaussian HMM. */
export function basicFeatures({ size, rateHz }: WindowShape, streams: readonly StreamName[]): FeatureSet {
  const spectrum = new PowerSpectrum(2 ** Math.ceil(Math.log2(Math.max(size, PADDED_SECONDS * rateHz))));
  const lowBins = 1 + Math.floor((LOW_HZ * spectrum.size) / rateHz);
  const centred = buffers(3, size);
  const differences = new Float64Array(size - 1);
  const powers = buffers(3, spectrum.bins);
  return {
    names: streams.flatMap((stream) => [
      ...AXES.flatMap((axis) => prefixed(`${stream}_${axis}`, AXIS_NAMES)),
      `${stream}_sma`,
      ...pairNames(stream),
    ]),
    measure(channels) {
      const values: number[] = [];
      streams.forEach((_, stream) => {
        const axes = axesAt(channels, stream);
        spectrum.measure(
          axes.map((axis, i) => centreInto(centred[i], axis)),
          powers,
        );
        axes.forEach((axis, i) => {
          const { mean, variance } = momentsOf(axis);
          const jerk = momentsOf(differencesInto(differences, axis));
          values.push(mean, Math.sqrt(variance), Math.sqrt(dot(axis, axis) / size));
          values.push(
            jerk.mean * rateHz,
            Math.sqrt(jerk.variance) * rateHz,
            (argmax(powers[i], 1) * rateHz) / spectrum.size,
          );
          values.push(sum(powers[i]) / spectrum.size, sum(powers[i].subarray(0, lowBins)) / spectrum.size);
        });
        values.push(
          sum(axes.map(sumOfSizes)) / size,
          ...AXIS_PAIRS.map(([a, b]) => correlation(axes[a], axes[b])),
        );
      });
      return new Float32Array(values);
    },
  };
}
