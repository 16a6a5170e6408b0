import type { StreamName } from '../recording/recording';
import type { Measure, WindowShape } from '../recording/windower';

export interface FeatureSet {
  names: string[];
  measure: Measure;
}

/** `streams` are those of the window's channels, three each, in order. */
export type MakeFeatureSet = (shape: WindowShape, streams: readonly StreamName[]) => FeatureSet;

export const AXES = ['x', 'y', 'z'] as const;

export const AXIS_PAIRS = [
  [0, 1],
  [0, 2],
  [1, 2],
] as const;

export function channelNames(streams: readonly string[]): string[] {
  return streams.flatMap((stream) => AXES.map((axis) => `${stream}_${axis}`));
}

export function pairNames(prefix: string): string[] {
  return AXIS_PAIRS.map(([a, b]) => `${prefix}_corr_${AXES[a]}${AXES[b]}`);
}

export function prefixed(prefix: string, names: readonly string[]): string[] {
  return names.map((name) => `${prefix}_${name}`);
}

/** The three axes of the stream at this place. */
export function axesAt(channels: readonly Float64Array[], stream: number): Float64Array[] {
  return channels.slice(3 * stream, 3 * stream + 3);
}

export function magnitudeInto(output: Float64Array, [x, y, z]: readonly Float64Array[]): Float64Array {
  for (let i = 0; i < output.length; i++) output[i] = Math.sqrt(x[i] * x[i] + y[i] * y[i] + z[i] * z[i]);
  return output;
}

/** Copies a signal less its mean. */
export function centreInto(output: Float64Array, signal: Float64Array): Float64Array {
  let total = 0;
  for (let i = 0; i < signal.length; i++) total += signal[i];
  const mean = total / signal.length;
  for (let i = 0; i < signal.length; i++) output[i] = signal[i] - mean;
  return output;
}

/** From each sample to the next. The output is one shorter than the signal. */
export function differencesInto(output: Float64Array, signal: Float64Array): Float64Array {
  for (let i = 0; i < output.length; i++) output[i] = signal[i + 1] - signal[i];
  return output;
}
