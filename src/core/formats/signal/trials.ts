import { LIMITS } from '../../base/limits';
import { GAP_SECONDS } from '../../recording/recording';
import type { Facts } from '../layouts/layout';
import { fileError, type Notes } from '../notes';
import type { Overrides } from '../overrides';
import { judge, type Judgement } from '../physics/judge';
import { sortOutVagueColumns } from '../physics/vague';
import { mainSensor, sensorsOf, type Sensor } from '../table/sensors';
import { checkTrialCount, cutRows, type Parsed, type Rows, type Table } from '../table/table';
import type { Clock } from './clock';
import { mergeInto } from './merge';
import { blankOpeningZeros, checkNotEmpty, settleMissing } from './missing';
import { timelineOf, type Timeline } from './order';
import { stepsOf } from './steps';

/** One file or folder, in order and cut into trials, with its numbers weighed and not yet changed. */
export interface Draft {
  path: string;
  /** The accelerometer's, with the columns of all. */
  table: Table;
  facts: Facts;
  clock: Clock;
  trials: Rows[];
  /** How many there were before any was cut at a gap. */
  runs: number;
  /** A longer step than this starts a new trial. */
  gapSeconds: number;
  judgement: Judgement;
}

function cutAtGaps(rows: Rows, gapSeconds: number): Rows[] {
  const { time } = rows;
  const starts: number[] = [];
  for (let i = 1; i < time.length; i++) if (time[i] - time[i - 1] > gapSeconds) starts.push(i);
  return starts.length === 0 ? [rows] : cutRows(rows, starts);
}

/** Stretches with no gap and no missing value. What is done to the `quiet` sensors is not worth a warning. */
export function wholeTrials(
  runs: readonly Rows[],
  { path, gapSeconds }: Pick<Draft, 'path' | 'gapSeconds'>,
  quiet: readonly Sensor[],
  notes: Notes,
): Rows[] {
  const pieces = runs
    .flatMap((run) => cutAtGaps(run, gapSeconds))
    .flatMap((piece) => cutAtGaps(settleMissing(piece, quiet, notes), gapSeconds));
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
  return trials;
}

export function gapSecondsOf({ clock, runs }: Timeline, facts: Facts): number {
  if (facts.keepsGaps) return LIMITS.recordingSeconds;
  // In a file that is slow throughout, every step is a gap, and cutting at each would leave nothing.
  return Math.max(GAP_SECONDS + 1 / clock.precision, 2.5 * stepsOf(runs[0].time.subarray(0, 1e5)).tick);
}

export function draftOf({ tables, facts }: Parsed, path: string, overrides: Overrides, notes: Notes): Draft {
  if (!mainSensor(tables[0].sensors)) {
    throw fileError(
      path,
      'it has no acceleration. Give the accelerometer’s file with it, or map the columns (--column).',
    );
  }
  if (facts.opensWithZeros) tables.forEach(blankOpeningZeros);
  if (facts.own && tables[0].sensors.gravity?.[0].every(Number.isNaN)) delete tables[0].sensors.gravity;
  checkNotEmpty(tables[0]);
  const [main, ...others] = tables.map((table) => timelineOf(table, facts, overrides, notes));
  for (const other of others) mergeInto(main, other, notes);
  const { table, clock, runs } = main;
  const merged = sensorsOf(table.columns.sensors).filter((sensor) =>
    others.some((other) => other.table.sensors[sensor]),
  );

  const gapSeconds = gapSecondsOf(main, facts);
  const trials = wholeTrials(runs, { path, gapSeconds }, merged, notes);
  if (!facts.own) sortOutVagueColumns(trials, table.columns, notes);
  const judgement = judge(trials, { sensors: table.columns.sensors, facts, overrides });
  return { path, table, facts, clock, trials, runs: runs.length, gapSeconds, judgement };
}
