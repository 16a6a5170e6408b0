import { GAP_SECONDS, rateHzOf, type Recording } from '../../recording/recording';
import { isDeviceName } from '../file-name';
import { UNLABELLED } from '../layouts/edge-impulse';
import { resampleAt } from '../signal/merge';
import { inPieces, labelWalker, valuesAt } from './rows';

interface Stretch {
  label: string;
  /** The times of its samples in the recording. */
  time: Float64Array;
  pieces: Iterable<string>;
}

/** Edge Impulse wants one interval throughout, and acceleration as the sensor felt it, with gravity. */
function* csvOf(
  { time, streams }: Recording,
  start: number,
  end: number,
  intervalMs: number,
): Generator<string> {
  const count = Math.floor(((time[end - 1] - time[start]) * 1000) / intervalMs + 1e-6) + 1;
  const even = Float64Array.from({ length: count }, (_, row) => time[start] + (row * intervalMs) / 1000);
  const [acc, gyro, gravity] = [streams.acc, streams.gyro, streams.gravity].map(
    (stream) => stream && resampleAt(even, time, stream),
  );
  const felt = acc!.map((axis, a) => (gravity ? axis.map((value, row) => value + gravity[a][row]) : axis));
  const columns = [...felt, ...(gyro ?? [])];
  yield `timestamp,accX,accY,accZ${gyro ? ',gyrX,gyrY,gyrZ' : ''}\n`;
  yield* inPieces(count, (row) => `${Number((row * intervalMs).toFixed(4))}${valuesAt(columns, row)}`);
}

/** One file for each stretch that has one label and no gap, since Edge Impulse gives a file one label. */
export function edgeImpulseFiles(recording: Recording): Stretch[] {
  const { time } = recording;
  // A whole rate, so that trials from one phone agree on it.
  const intervalMs = Number((1000 / Math.max(Math.round(rateHzOf(recording)), 1)).toFixed(4));
  const labelAt = labelWalker(recording);
  const stretches: Stretch[] = [];
  for (let start = 0, end = 1; start < time.length; start = end++) {
    const label = labelAt(start);
    while (end < time.length && time[end] - time[end - 1] <= GAP_SECONDS && labelAt(end) === label) end++;
    if (end - start > 1)
      stretches.push({
        label,
        time: time.subarray(start, end),
        pieces: csvOf(recording, start, end, intervalMs),
      });
  }
  return stretches;
}

/** A label as the start of a file name. What a name cannot hold is escaped, and reading undoes that. */
export function labelPrefix(label: string): string {
  const escape = (character: string) => `%${character.charCodeAt(0).toString(16).padStart(2, '0')}`;
  if (isDeviceName(label)) return escape(label[0]) + label.slice(1);
  return label.replace(/^-|[^\w \u0080-\uffff-]/g, escape) || UNLABELLED;
}
