import { range } from '../../math/arrays';
import type { Stream, Vector } from '../../recording/recording';
import { nearestRank } from '../signal/steps';
import type { Sensor } from '../table/sensors';
import { mapStream } from '../table/table';
import { MIN_ROWS, type Samples } from './survey';

/** Rows from `start` up to `end`. */
export type Run = [start: number, end: number];

function allZeroRuns([x, y, z]: Stream): Run[] {
  const runs: Run[] = [];
  for (let start = 0; start < x.length; start++) {
    if (x[start] !== 0 || y[start] !== 0 || z[start] !== 0) continue;
    let end = start;
    while (end < x.length && x[end] === 0 && y[end] === 0 && z[end] === 0) end++;
    runs.push([start, end]);
    start = end;
  }
  return runs;
}

/** The rows that tell how strong a stream with these runs of zeros usually is. */
function usualRows(length: number, runs: readonly Run[]): number[] {
  const stride = Math.ceil((length - runs.reduce((sum, [start, end]) => sum + end - start, 0)) / 1000) || 1;
  return range(Math.ceil(length / stride)).map((i) => i * stride);
}

/** It looks only at the usual rows, and at those on each side of a run. */
function abruptRuns(runs: Run[], length: number, vectorAt: (row: number) => Vector): Run[] {
  if (runs.length === 0) return runs;
  const lengthAt = (row: number) => Math.hypot(...vectorAt(row)) || 0;
  const awake = usualRows(length, runs).filter((row) => vectorAt(row).some(Boolean));
  const usual = nearestRank(awake.map(lengthAt), 0.5);
  return runs.filter(([start, end]) => Math.max(lengthAt(start - 1), lengthAt(end)) >= 0.5 * usual);
}

/**
 * The runs of 0, 0, 0 that start or end abruptly, as when a sensor sleeps or drops a sample. In a free fall the
 * values pass through zero by degrees. Either means nothing unless the stream has gravity in it.
 */
export function zeroRuns(stream: Stream): Run[] {
  const [x, y, z] = stream;
  return abruptRuns(allZeroRuns(stream), x.length, (row) => [x[row], y[row], z[row]]);
}

/** Views of the stretches between some runs that are long enough to judge by. */
function partsBetween(trial: Samples, runs: readonly Run[]): Samples[] {
  if (runs.length === 0) return [trial];
  return [0, ...runs.map(([, end]) => end)].flatMap((start, i) => {
    const end = runs[i]?.[0] ?? trial.time.length;
    if (end - start < MIN_ROWS) return [];
    const cut = (values: Float64Array) => values.subarray(start, end);
    const sensors = Object.entries(trial.sensors).map(([name, stream]) => [name, mapStream(stream, cut)]);
    return { time: cut(trial.time), sensors: Object.fromEntries(sensors) as Samples['sensors'] };
  });
}

/** The stretches in which a sensor is awake, to judge it by. All of it, if they come to too little. */
export function awakeParts(trials: readonly Samples[], sensor: Sensor): readonly Samples[] {
  const parts = trials.flatMap((trial) =>
    partsBetween(trial, trial.sensors[sensor] ? zeroRuns(trial.sensors[sensor]) : []),
  );
  return parts.some(({ sensors }) => sensors[sensor]) ? parts : trials;
}

/** Makes such rows missing values, in place, and returns how many there were. */
export function blankSleep(trials: readonly Samples[], sensor: Sensor): number {
  // Zeros throughout are all that there is to read.
  if (
    sensor !== 'gravity' &&
    trials.every(({ sensors }) => !sensors[sensor]?.some((axis) => axis.some(Boolean)))
  )
    return 0;
  let rows = 0;
  for (const stream of trials.map(({ sensors }) => sensors[sensor])) {
    for (const [start, end] of stream ? zeroRuns(stream) : []) {
      for (const axis of stream!) axis.fill(NaN, start, end);
      rows += end - start;
    }
  }
  return rows;
}
