import type { Vector } from '../../recording/recording';
import { emptyStream } from '../../recording/samples';
import { abruptRuns, partsBetween, usualRows, type Run } from '../physics/sleep';
import { excerptsOf, type Excerpt, type Samples } from '../physics/survey';
import { sensorsOf, type Sensor } from '../table/sensors';
import type { Skimmed } from './skim';

/** Fetches the few rows that a file is judged by. Its trials have only times, which are views of the table's. */

export const firstRowOf = ({ time }: Samples) => time.byteOffset / time.BYTES_PER_ELEMENT;

export async function fetchExcerpts({ anywhere }: Skimmed, trials: readonly Samples[]): Promise<Excerpt[]> {
  const fetched: Excerpt[] = [];
  for (const { rows: trial, start, end } of excerptsOf(trials)) {
    const rows: Samples = { time: trial.time.slice(start, end), sensors: {} };
    let at = 0;
    for await (const { time, sensors } of anywhere(firstRowOf(trial) + start, firstRowOf(trial) + end)) {
      for (const sensor of sensorsOf(sensors)) {
        const stream = (rows.sensors[sensor] ??= emptyStream(end - start));
        sensors[sensor]!.forEach((values, axis) => stream[axis].set(values, at));
      }
      at += time.length;
    }
    fetched.push({ rows, start: 0, end: end - start });
  }
  return fetched;
}

/** What `zeroRuns` would give for the whole trial. */
async function sleepsIn(skimmed: Skimmed, trial: Samples, sensor: Sensor): Promise<Run[]> {
  const [first, { length }] = [firstRowOf(trial), trial.time];
  const runs = skimmed
    .zeroRuns(sensor)
    .filter(([start, end]) => end > first && start < first + length)
    .map(([start, end]): Run => [Math.max(start - first, 0), Math.min(end - first, length)]);
  if (runs.length === 0) return runs;
  const wanted = [...usualRows(length, runs), ...runs.flatMap(([start, end]) => [start - 1, end])];
  const vectors = new Map<number, Vector>();
  for (const row of wanted.filter((row) => row >= 0 && row < length).sort((a, b) => a - b)) {
    for await (const { sensors } of skimmed.anywhere(first + row, first + row + 1)) {
      const [[x], [y], [z]] = sensors[sensor]!;
      vectors.set(row, [x, y, z]);
    }
  }
  return abruptRuns(runs, length, (row) => vectors.get(row) ?? [0, 0, 0]);
}

/** Excerpts of where a sensor is awake, and whether it ever is not. */
export async function fetchAwake(skimmed: Skimmed, trials: readonly Samples[], sensor: Sensor) {
  const sleeps: Run[][] = [];
  for (const trial of trials) sleeps.push(await sleepsIn(skimmed, trial, sensor));
  const parts = trials.flatMap((trial, i) => partsBetween(trial, sleeps[i]));
  return {
    excerpts: await fetchExcerpts(skimmed, parts.length > 0 ? parts : trials),
    sleeps: sleeps.some((runs) => runs.length > 0),
  };
}
