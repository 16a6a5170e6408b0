import { GAP_SECONDS } from '../../recording/recording';
import { fileError, listed, quoted, type Notes } from '../notes';
import type { Overrides } from '../overrides';
import type { Facts } from '../layouts/layout';
import {
  cutRows,
  dropTimeless,
  sliceRows,
  sortRows,
  valueColumns,
  type Rows,
  type Table,
} from '../table/table';
import { convertTime, GIVE_RATE, isTooCoarse, mendCounter, spaceEvenly, type Clock } from './clock';
import { nearestRank, stepsOf } from './steps';

// With more backward steps than this, the rows were shuffled or reversed, and no step is a restart.
const SHUFFLED_SHARE = 0.3;
const REORDERED = 'Put # back in time order.';

/** A table as stretches in which time, in seconds, strictly increases. Each is at least one trial. */
export interface Timeline {
  table: Table;
  runs: Rows[];
  clock: Clock;
}

const TRIAL_KEYS = ['subject', 'trial', 'device'] as const;

/** The rows at which the trial, the subject or the device changes. An empty cell changes none. */
function trialStarts({ tagOf, tags }: Table): number[] {
  const starts: number[] = [];
  const last = { ...tags[tagOf[0]] };
  for (let i = 1; i < tagOf.length; i++) {
    if (tagOf[i] === tagOf[i - 1]) continue;
    const tag = tags[tagOf[i]];
    if (TRIAL_KEYS.some((key) => last[key] && tag[key] && tag[key] !== last[key])) starts.push(i);
    for (const key of TRIAL_KEYS) last[key] = tag[key] || last[key];
  }
  return starts;
}

/** Cuts where one of those changes. Trials whose rows are interleaved are gathered first. */
function cutAtTrials(table: Table, notes: Notes): Rows[] {
  const places = new Map<string, number>();
  const placeOfTag = table.tags.map((tag) => {
    const key = TRIAL_KEYS.map((name) => tag[name]).join('\0');
    return places.get(key) ?? places.set(key, places.size).size - 1;
  });
  if (places.size <= 1) return [table];
  const devices = new Set(table.tags.map(({ device }) => device).filter(Boolean));
  if (devices.size > 1)
    notes.warn(`Its rows are from ${listed([...devices], 4)}. Each device's are trials of their own.`);
  // Devices that report to one logger take turns, many rows at a time.
  if (trialStarts(table).length > Math.max(devices.size > 1 ? 0 : table.time.length / 8, 2 * places.size)) {
    sortRows(
      table,
      table.tagOf.map((tag) => placeOfTag[tag]),
    );
  }
  return cutRows(table, trialStarts(table));
}

/** Where the clock starts again, as opposed to where a row or two are out of place. */
function restartsIn(time: Float64Array, tickSeconds: number): number[] {
  const starts: number[] = [];
  const around = (from: number, to: number) => nearestRank([...time.subarray(from, to)], 0.5);
  for (let i = 1, start = 0; i < time.length; i++) {
    if (time[i] >= time[i - 1]) continue;
    const [before, after] = [around(Math.max(start, i - 7), i), around(i, i + 7)];
    const drop = time[i - 1] - time[i];
    const far = drop > GAP_SECONDS || (time[i] <= time[start] && drop > 5 * tickSeconds);
    if (far && after < before && i - start > 3 && time.length - i > 3) starts.push((start = i));
  }
  return starts;
}

/** Sorts only the stretch that needs it, which in a long file is seldom much. */
function sortByTime(rows: Rows, notes: Notes): void {
  const { time } = rows;
  let [from, to, misplaced] = [time.length, 0, 0];
  for (let i = 1, latest = time[0]; i < time.length; latest = Math.max(latest, time[i++])) {
    if (time[i] < latest) to = i + 1;
    if (time[i] < time[i - 1]) misplaced++;
  }
  if (misplaced === 0) return;
  for (let i = to - 1, earliest = Infinity; i >= 0; earliest = Math.min(earliest, time[i--])) {
    if (time[i] > earliest) from = i;
  }
  const stretch = sliceRows(rows, from, to);
  sortRows(stretch, stretch.time);
  notes.tally(misplaced, 'row', REORDERED);
}

/** Spaces out rows that share a time because the clock is coarser than the sensor. */
function spreadTicks(time: Float64Array, tick: number, stepSeconds: number): void {
  for (let start = 0, end = 0, previous = -Infinity; start < time.length; start = end) {
    const at = time[start];
    while (time[end] === at) end++;
    const [count, opens, closes] = [end - start, at - previous > 1.5 * tick, !(time[end] - at <= 1.5 * tick)];
    // A trial's first and last ticks are only partly filled.
    const step = opens || closes ? Math.min(stepSeconds, tick / count) : (time[end] - at) / count;
    const first = opens && !closes ? time[end] - count * step : at;
    for (let i = 0; i < count; i++) time[start + i] = Math.max(first, at) + i * step;
    previous = at;
  }
}

/** Leaves one row for each time. */
function settleRepeats(rows: Rows, notes: Notes): Rows {
  const { time } = rows;
  const columns = valueColumns(rows);
  const clash = (a: number, b: number) => columns.some((column) => Math.abs(column[a] - column[b]) > 0);
  let [repeats, clashes] = [0, 0];
  for (let i = 1; i < time.length; i++) {
    if (time[i] !== time[i - 1]) continue;
    repeats++;
    if (clash(i, i - 1)) clashes++;
  }
  if (repeats === 0) return rows;
  const { tick, still } = stepsOf(time);
  // Times under 4 ms apart are fine enough: rows that share one came from sensors that reported together.
  if (clashes > 0.3 * time.length && tick > 0.004) {
    spreadTicks(time, tick, tick * (1 - still));
    notes.tally(
      repeats,
      'row',
      'The clock is coarser than the sensor, so # with a repeated timestamp had to be spaced evenly.',
    );
    return rows;
  }
  for (let i = 1, kept = 0; i < time.length; i++) {
    if (time[i] !== time[kept]) kept = i;
    else {
      for (const column of columns) if (Number.isNaN(column[kept])) column[kept] = column[i];
      time[i] = NaN;
    }
  }
  notes.tally(repeats, 'row', 'Dropped # with a repeated timestamp.');
  return dropTimeless(rows);
}

/** Dates a clock that has no date of its own, by whatever else the file says of its first row. */
function withStart(clock: Clock, table: Table, facts: Facts): Clock {
  const start = (clock.epochSeconds ?? clock.localSeconds) === undefined && (facts.start ?? table.start);
  return start ? { ...clock, ...start, borrowedStart: true } : clock;
}

/** Puts a table's rows in order, in seconds, and cuts them at trial columns and restarts of the clock. */
export function timelineOf(raw: Table, facts: Facts, overrides: Overrides, notes: Notes): Timeline {
  if (!raw.columns.time || (raw.statedHz && isTooCoarse(raw, stepsOf(raw.time)))) {
    const runs = cutAtTrials(raw, notes);
    return { table: raw, clock: withStart(spaceEvenly(raw, facts, overrides, notes), raw, facts), runs };
  }
  mendCounter(raw);
  const table = { ...raw, ...dropTimeless(raw) };
  if (table.time.length === 0) {
    const heading = quoted(raw.columns.headings[raw.columns.time.column]);
    throw fileError(raw.path, `${heading} is empty in every row. Map another time column, or ${GIVE_RATE}.`);
  }
  notes.tally(raw.time.length - table.time.length, 'row', 'Dropped # with a missing time.');
  const trials = cutAtTrials(table, notes);
  let steps = stepsOf(table.time);
  if (steps.backward > SHUFFLED_SHARE) {
    for (const trial of trials) sortByTime(trial, notes);
    steps = stepsOf(table.time);
  }
  const clock = convertTime(table, steps, facts, overrides, notes);
  const { tick } = stepsOf(table.time.subarray(0, 1000));
  const runs = trials.flatMap((trial) => cutRows(trial, restartsIn(trial.time, tick)));
  notes.tally(runs.length - trials.length, 'time', 'The clock restarts #, and a new trial starts there.');
  for (const run of runs) sortByTime(run, notes);
  return { table, clock: withStart(clock, table, facts), runs: runs.map((run) => settleRepeats(run, notes)) };
}
