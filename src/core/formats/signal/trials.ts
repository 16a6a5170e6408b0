import { LIMITS } from '../../base/limits';
import { GAP_SECONDS, rateHzOf, secondsOf, streamsOf, type Recording } from '../../recording/recording';
import { fileError, type Notes } from '../notes';
import type { Overrides } from '../overrides';
import type { Parsed } from '../readers/dialect';
import { mainSensor, sensorsOf } from '../table/sensors';
import { checkTrialCount, cutRows, mapStream, type Rows } from '../table/table';
import { mergeInto } from './merge';
import { checkNotEmpty, settleMissing } from './missing';
import { timelineOf } from './order';
import { chooseLabeller } from './spans';
import { stepsOf } from './steps';
import { convertUnits, streamsFrom } from './units';

// Trials get arrays of their own, because storing or posting a view copies all that lies behind it. Those of a
// file with more rows than this stay views, so that a day's recording is never held twice.
const MAX_COPIED_ROWS = 2 ** 21;

export interface Naming {
  path: string;
  name: string;
  label: string;
}

export interface Trial {
  recording: Recording;
  offsetSeconds: number;
}

function cutAtGaps(rows: Rows, gapSeconds: number): Rows[] {
  const { time } = rows;
  const starts: number[] = [];
  for (let i = 1; i < time.length; i++) if (time[i] - time[i - 1] > gapSeconds) starts.push(i);
  return starts.length === 0 ? [rows] : cutRows(rows, starts);
}

/** Moves times to start at 0, in place, and keeps them strictly increasing. */
function rebase(time: Float64Array, precision: number, exact: boolean): void {
  const [first] = time;
  if (exact && first === 0) return;
  for (let i = 0; i < time.length; i++) {
    const rounded = Math.round((time[i] - first) * precision) / precision;
    time[i] = i > 0 && rounded <= time[i - 1] ? time[i - 1] + 1e-9 : rounded;
  }
}

function checkLimits(path: string, time: Float64Array): void {
  const [seconds, rateHz] = [secondsOf({ time }), rateHzOf({ time })];
  if (seconds > LIMITS.recordingSeconds) {
    const hours = Number((seconds / 3600).toFixed(2));
    throw fileError(
      path,
      `it lasts ${hours} hours; the limit for one recording is 24 hours. Split it, or check the time unit (--time-unit).`,
    );
  }
  // A few rows close together say little about the rate.
  if (rateHz > LIMITS.rateHz * (1.001 + 1 / time.length)) {
    const [rate, limit] = [Math.round(rateHz), LIMITS.rateHz].map((hz) => hz.toLocaleString('en-US'));
    throw fileError(
      path,
      `its rate is ${rate} Hz; the limit is ${limit} Hz. Thin it out, or check the time unit (--time-unit).`,
    );
  }
}

/** Makes the tables of one file or folder into recordings. Throws before it gives any, or gives them all. */
export function trialsOf(
  { tables, dialect }: Parsed,
  naming: Naming,
  overrides: Overrides,
  notes: Notes,
): Trial[] {
  const { path } = naming;
  if (!mainSensor(tables[0].sensors)) {
    throw fileError(
      path,
      'it has no acceleration. Give the accelerometer’s file with it, or map the columns (--column).',
    );
  }
  checkNotEmpty(tables[0]);
  const [main, ...others] = tables.map((table) => timelineOf(table, dialect, overrides, notes));
  for (const other of others) mergeInto(main, other, notes);
  const { table, clock } = main;
  const merged = sensorsOf(table.layout.sensors).filter((sensor) =>
    others.some((other) => other.table.sensors[sensor]),
  );

  // In a file that is slow throughout, every step is a gap, and cutting at each would leave nothing.
  const usualGap = Math.max(
    GAP_SECONDS + 1 / clock.precision,
    2.5 * stepsOf(main.runs[0].time.subarray(0, 1e5)).tick,
  );
  const gapSeconds = dialect.keepsGaps ? LIMITS.recordingSeconds : usualGap;
  const pieces = main.runs
    .flatMap((run) => cutAtGaps(run, gapSeconds))
    .flatMap((piece) => cutAtGaps(settleMissing(piece, merged, notes), gapSeconds));
  const trials = pieces.filter(({ time }) => time.length > 1);
  if (trials.length === 0) {
    throw fileError(
      path,
      'it has no two complete rows that follow one another, which is too few to be a recording.',
    );
  }
  checkTrialCount(trials.length);
  notes.tally(
    pieces.filter(({ time }) => time.length === 1).length,
    'lone row',
    'Dropped # with a gap on both sides.',
  );
  if (trials.length > main.runs.length) notes.warn(`Split into ${trials.length} trials at gaps in time.`);

  const offsets = trials.map(({ time }) => time[0]);
  for (const { time } of trials) {
    rebase(time, clock.precision, clock.zeroSeconds === 0);
    checkLimits(path, time);
  }
  convertUnits(trials, { layout: table.layout, dialect, overrides, notes });
  const labeller = chooseLabeller(table, dialect, naming.label, overrides, notes);

  const named = table.tags.some(({ subject }) => subject !== '');
  const subjectOf = ({ tagOf }: Rows) =>
    named && table.tags[tagOf.find((tag) => table.tags[tag].subject !== '') ?? tagOf[0]].subject;

  return trials.map((trial, i) => {
    const own = (column: Float64Array) =>
      table.time.length > MAX_COPIED_ROWS || column.byteLength === column.buffer.byteLength
        ? column
        : column.slice();
    const streams = streamsFrom(trial, notes);
    for (const name of streamsOf(streams)) streams[name] = mapStream(streams[name]!, own);
    const epochSeconds = clock.epochSeconds === undefined ? undefined : clock.epochSeconds + offsets[i];
    const recording: Recording = {
      name: naming.name,
      time: own(trial.time),
      streams,
      spans: labeller(trial.time, trial.tagOf, epochSeconds),
      subject: (overrides.subject?.trim() ?? (subjectOf(trial) || dialect.subject)) || null,
      origin: {
        format: dialect.format,
        path,
        ...(trials.length > 1 && { part: i + 1 }),
        ...(dialect.device && { device: dialect.device }),
        ...(epochSeconds !== undefined && { startedAt: Math.round(epochSeconds * 1000) }),
      },
    };
    return {
      recording,
      offsetSeconds: Math.round((offsets[i] - offsets[0]) * clock.precision) / clock.precision,
    };
  });
}
