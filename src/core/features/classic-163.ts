import { argmax, dot, sumOfSizes } from '../math/arrays';
import { Butterworth, zeroPhase } from '../math/filter';
import { sortInto } from '../math/sort';
import { buffers, hannWindow, PowerSpectrum } from '../math/spectrum';
import { correlation, momentsOf, quantileOfSorted } from '../math/statistics';
import type { StreamName } from '../recording/recording';
import type { WindowShape } from '../recording/windower';
import {
  AXIS_PAIRS,
  axesAt,
  centreInto,
  channelNames,
  differencesInto,
  magnitudeInto,
  pairNames,
  prefixed,
  type FeatureSet,
} from './feature-set';

/** The classic notebook's features, by its names and in its order, with each of its conventions kept. */

const words = (text: string): string[] => text.split(' ');
const TIME_NAMES = words(
  'mean variance std sma median min max range skewness kurtosis energy zcr percentile_25 percentile_75 iqr',
);
const MAGNITUDE_NAMES = words('mean std max min median variance jerk_mean jerk_std');
const SPECTRUM_NAMES = words(
  'dominant_freq spectral_energy fft_component_1 fft_component_2 fft_component_3 spectral_entropy mean_freq',
);
const GAIT_NAMES = words(
  'dominant_freq spectral_energy power_walk_band power_run_band power_ratio_run_walk power_frac',
);

const WALK_BAND_HZ = [0.8, 3];
const RUN_BAND_HZ = [2.5, 5];
const HIGH_PASS_HZ = 0.3;

const signOf = (value: number): number => Number(value > 0) - Number(value < 0);

function describeTime(axis: Float64Array, sorted: Float64Array, values: number[]): void {
  const n = axis.length;
  const { mean, variance, third, fourth } = momentsOf(axis);
  const unbiased = (variance * n) / (n - 1);
  const [min, max] = [sorted[0], sorted[n - 1]];
  const [lower, upper] = [quantileOfSorted(sorted, 0.25), quantileOfSorted(sorted, 0.75)];
  let signChanges = 0;
  for (let i = 0, before = signOf(axis[0]); i < n; i++)
    signChanges += Number(before !== (before = signOf(axis[i])));
  values.push(
    mean,
    unbiased,
    Math.sqrt(unbiased),
    sumOfSizes(axis),
    quantileOfSorted(sorted, 0.5),
    min,
    max,
    max - min,
  );
  values.push(
    max > min ? third / (variance * Math.sqrt(variance)) : 0,
    max > min ? fourth / variance ** 2 - 3 : 0,
  );
  values.push(dot(axis, axis), signChanges / (n - 1), lower, upper, upper - lower);
}

function describeMagnitude(
  magnitude: Float64Array,
  sorted: Float64Array,
  differences: Float64Array,
  values: number[],
): void {
  const n = magnitude.length;
  const { mean, variance } = momentsOf(magnitude);
  const unbiased = (variance * n) / (n - 1);
  const jerk = momentsOf(differences);
  values.push(mean, Math.sqrt(unbiased), sorted[n - 1], sorted[0], quantileOfSorted(sorted, 0.5), unbiased);
  values.push(jerk.mean, Math.sqrt(jerk.variance));
}

function dominantHz(power: Float64Array, { size, rateHz }: WindowShape): number {
  return (argmax(power, 1, Math.floor(size / 2)) * rateHz) / size;
}

function describeSpectrum(
  axis: Float64Array,
  power: Float64Array,
  shape: WindowShape,
  values: number[],
): void {
  const { size, rateHz } = shape;
  // The two-sided spectrum has each bin twice, but for the first and, with an even size, the last.
  const sidesOf = (bin: number) => (bin === 0 || 2 * bin === size ? 1 : 2);
  let twoSided = 0;
  let oneSided = 0;
  let moment = 0;
  for (let bin = 0; bin < power.length; bin++) {
    const magnitude = Math.sqrt(power[bin]);
    twoSided += sidesOf(bin) * magnitude;
    oneSided += magnitude;
    moment += bin * magnitude;
  }
  let entropy = 0;
  for (let bin = 0; twoSided > 0 && bin < power.length; bin++) {
    const share = Math.sqrt(power[bin]) / twoSided;
    entropy -= sidesOf(bin) * share * Math.log(share + 1e-10);
  }
  values.push(
    dominantHz(power, shape),
    size * dot(axis, axis),
    Math.sqrt(power[1]),
    Math.sqrt(power[2]),
    Math.sqrt(power[3]),
  );
  values.push(entropy / Math.LN2, oneSided > 0 ? (moment * rateHz) / (oneSided * size) : 0);
}

/** Welch's method with one segment. `power` is that of the centred magnitude under a Hann window. */
function describeGait(power: Float64Array, { size, rateHz }: WindowShape, values: number[]): void {
  const binsOf = ([low, high]: number[]) => [
    Math.ceil((low * size) / rateHz),
    Math.floor((high * size) / rateHz),
  ];
  const density = (bin: number) =>
    ((bin === 0 || 2 * bin === size ? 1 : 2) * power[bin]) / (0.375 * size * rateHz);
  const area = ([first, last]: number[]) => {
    let total = 0;
    for (let bin = first; bin < last; bin++) total += density(bin) + density(bin + 1);
    return (total * rateHz) / (2 * size);
  };
  const walkBins = binsOf(WALK_BAND_HZ);
  const [walk, run, all] = [area(walkBins), area(binsOf(RUN_BAND_HZ)), area([0, power.length - 1])];
  values.push(walk, run, run / (walk + 1e-8), (walk + run) / (all + 1e-8));
  values.push((argmax(power, walkBins[0], walkBins[1] + 1) * rateHz) / size);
}

export function classicFeatures(shape: WindowShape, streams: readonly StreamName[]): FeatureSet {
  const { size, rateHz } = shape;
  const sensors = streams.map((stream) => (stream === 'acc' ? 'accel' : stream));
  const spectrum = new PowerSpectrum(size);
  const taper = hannWindow(size);
  const magnitudes = buffers(streams.length, size);
  const [sorted, tapered] = buffers(2, size);
  const differences = new Float64Array(size - 1);
  const highPass = zeroPhase(size, () => new Butterworth('high', HIGH_PASS_HZ, rateHz));
  const powers = buffers(3 * streams.length + 2, spectrum.bins);
  return {
    names: [
      ...channelNames(sensors).flatMap((channel) => prefixed(channel, TIME_NAMES)),
      ...sensors.flatMap(pairNames),
      ...sensors.flatMap((sensor) => prefixed(`${sensor}_mag`, MAGNITUDE_NAMES)),
      ...channelNames(sensors).flatMap((channel) => prefixed(channel, SPECTRUM_NAMES)),
      ...prefixed(`${sensors[0]}_mag`, GAIT_NAMES),
      'step_rate_hz',
      ...prefixed(`${sensors[0]}_mag_hp`, ['std', 'energy']),
    ],
    measure(channels) {
      const values: number[] = [];
      for (const axis of channels) describeTime(axis, sortInto(sorted, axis), values);
      magnitudes.forEach((magnitude, stream) => {
        const axes = axesAt(channels, stream);
        for (const [a, b] of AXIS_PAIRS) values.push(correlation(axes[a], axes[b]));
        magnitudeInto(magnitude, axes);
      });
      for (const magnitude of magnitudes)
        describeMagnitude(
          magnitude,
          sortInto(sorted, magnitude),
          differencesInto(differences, magnitude),
          values,
        );

      const [magnitude] = magnitudes;
      centreInto(tapered, magnitude);
      for (let i = 0; i < size; i++) tapered[i] *= taper[i];
      spectrum.measure([...channels, magnitude, tapered], powers);
      channels.forEach((axis, channel) => describeSpectrum(axis, powers[channel], shape, values));
      values.push(dominantHz(powers[channels.length], shape), size * dot(magnitude, magnitude));
      describeGait(powers[channels.length + 1], shape, values);
      const quick = highPass(magnitude);
      values.push(Math.sqrt(momentsOf(quick).variance), dot(quick, quick));
      return new Float32Array(values);
    },
  };
}
