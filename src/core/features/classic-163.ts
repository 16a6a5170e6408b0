import { argmax, dot } from '../math/arrays';
import { Butterworth, zeroPhase } from '../math/filter';
import { hannWindow } from '../math/spectrum';
import { covariance, momentsOf } from '../math/statistics';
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
import { fastestSurvey, type SpectrumSums, type Summary } from './survey';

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

const varies = ({ quartiles }: Summary): boolean => quartiles[4] > quartiles[0];

function describeTime(summary: Summary, n: number, values: number[]): void {
  const { mean, variance, third, fourth, sizes, energy, signChanges } = summary;
  const [min, lower, median, upper, max] = summary.quartiles;
  const unbiased = (variance * n) / (n - 1);
  values.push(mean, unbiased, Math.sqrt(unbiased), sizes, median, min, max, max - min);
  values.push(
    varies(summary) ? third / (variance * Math.sqrt(variance)) : 0,
    varies(summary) ? fourth / variance ** 2 - 3 : 0,
  );
  values.push(energy, signChanges / (n - 1), lower, upper, upper - lower);
}

function describePairs(axes: Float64Array[], summaries: Summary[], values: number[]): void {
  for (const [a, b] of AXIS_PAIRS) {
    const spread = Math.sqrt(summaries[a].variance * summaries[b].variance);
    values.push(varies(summaries[a]) && varies(summaries[b]) ? covariance(axes[a], axes[b]) / spread : 0);
  }
}

function describeMagnitude(
  { mean, variance, quartiles }: Summary,
  differences: Float64Array,
  values: number[],
): void {
  const unbiased = (variance * (differences.length + 1)) / differences.length;
  const jerk = momentsOf(differences);
  values.push(mean, Math.sqrt(unbiased), quartiles[4], quartiles[0], quartiles[2], unbiased);
  values.push(jerk.mean, Math.sqrt(jerk.variance));
}

function dominantHz(power: Float64Array, { size, rateHz }: WindowShape): number {
  return (argmax(power, 1, Math.floor(size / 2)) * rateHz) / size;
}

function describeSpectrum(
  energy: number,
  power: Float64Array,
  [total, moment, entropy]: SpectrumSums,
  shape: WindowShape,
  values: number[],
): void {
  const { size, rateHz } = shape;
  values.push(
    dominantHz(power, shape),
    size * energy,
    Math.sqrt(power[1]),
    Math.sqrt(power[2]),
    Math.sqrt(power[3]),
  );
  values.push(entropy / Math.LN2, total > 0 ? (moment * rateHz) / (total * size) : 0);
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
  const count = 3 * streams.length;
  // Its signals are the channels, then each stream's magnitude. For the spectra, the second magnitude makes way.
  const survey = fastestSurvey(count + Math.max(2, streams.length), size);
  const { signals, powers } = survey;
  const taper = hannWindow(size);
  const magnitudes = signals.slice(count, count + streams.length);
  const [magnitude, tapered] = signals.slice(count);
  const differences = new Float64Array(size - 1);
  const highPass = zeroPhase(size, () => new Butterworth('high', HIGH_PASS_HZ, rateHz));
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
      channels.forEach((axis, channel) => signals[channel].set(axis));
      magnitudes.forEach((into, stream) => magnitudeInto(into, axesAt(channels, stream)));
      const summaries = survey.summarise(count + streams.length);
      channels.forEach((_, channel) => describeTime(summaries[channel], size, values));
      streams.forEach((_, stream) =>
        describePairs(axesAt(channels, stream), summaries.slice(3 * stream), values),
      );
      magnitudes.forEach((own, stream) =>
        describeMagnitude(summaries[count + stream], differencesInto(differences, own), values),
      );

      centreInto(tapered, magnitude);
      for (let i = 0; i < size; i++) tapered[i] *= taper[i];
      const sums = survey.transform(count + 2);
      channels.forEach((_, channel) =>
        describeSpectrum(summaries[channel].energy, powers[channel], sums[channel], shape, values),
      );
      values.push(dominantHz(powers[count], shape), size * summaries[count].energy);
      describeGait(powers[count + 1], shape, values);
      const quick = highPass(magnitude);
      values.push(Math.sqrt(momentsOf(quick).variance), dot(quick, quick));
      return new Float32Array(values);
    },
  };
}
