import { GAP_SECONDS, type Stream } from '../../recording/recording';
import { baseName } from '../file-name';
import { fileError, type Notes } from '../notes';
import { sensorsOf } from '../table/sensors';
import { mapStream } from '../table/table';
import type { Timeline } from './order';

// Nanosecond times lose their last digits in a double, so two readings of one moment can differ by this much.
const SAME_MOMENT_SECONDS = 2e-6;

/** A stream's values at other times: NaN outside it and across its gaps, and interpolated elsewhere. */
export function resampleAt(
  times: Float64Array,
  from: Float64Array,
  stream: Stream,
  shiftSeconds = 0,
): Stream {
  return mapStream(stream, (values) => {
    const out = new Float64Array(times.length);
    for (let i = 0, next = 0; i < times.length; i++) {
      const at = times[i] - shiftSeconds;
      while (next < from.length && from[next] < at - SAME_MOMENT_SECONDS) next++;
      const span = next > 0 && next < from.length ? from[next] - from[next - 1] : Infinity;
      if (next < from.length && from[next] <= at + SAME_MOMENT_SECONDS) out[i] = values[next];
      else if (span > GAP_SECONDS) out[i] = NaN;
      else out[i] = values[next] + ((from[next] - at) / span) * (values[next - 1] - values[next]);
    }
    return out;
  });
}

const countsFrom1970 = ({ clock }: Timeline) => clock.epochSeconds !== undefined && !clock.borrowedStart;

/** Adds the sensors of `other` to `main`, at the times of `main`. */
export function mergeInto(main: Timeline, other: Timeline, notes: Notes): void {
  const [mainName, otherName] = [main, other].map(({ table }) => baseName(table.path));
  if (main.runs.length !== other.runs.length) {
    throw fileError(
      other.table.path,
      `it holds ${other.runs.length} trials and ${mainName} holds ${main.runs.length}, so the two cannot be lined up. Give each trial its own folder.`,
    );
  }
  const oneClock = countsFrom1970(main) === countsFrom1970(other);
  if (!oneClock)
    notes.warn(`${mainName} and ${otherName} are on different clocks, and were taken to start together.`);
  const shiftSeconds = oneClock ? other.clock.zeroSeconds - main.clock.zeroSeconds : 0;
  const added = sensorsOf(other.table.sensors).filter((sensor) => !main.table.columns.sensors[sensor]);
  let beyondSeconds = 0;
  main.runs.forEach(({ time, sensors }, i) => {
    const run = other.runs[i];
    for (const sensor of added)
      sensors[sensor] = resampleAt(time, run.time, run.sensors[sensor]!, shiftSeconds);
    const [start, end] = [run.time[0] + shiftSeconds, run.time.at(-1)! + shiftSeconds];
    const shared = Math.min(end, time.at(-1)!) - Math.max(start, time[0]);
    beyondSeconds += end - start - Math.max(shared, 0);
  });
  for (const sensor of added) main.table.columns.sensors[sensor] = other.table.columns.sensors[sensor];
  if (beyondSeconds > 1) {
    notes.warn(`Left out ${beyondSeconds.toFixed(1)} s of ${otherName}, which ${mainName} does not cover.`);
  }
}
