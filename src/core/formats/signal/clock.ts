import { fileError, quoted, type Notes } from '../notes';
import { TIME_UNITS, type Overrides, type TimeUnit } from '../overrides';
import type { Facts } from '../layouts/layout';
import type { Table } from '../table/table';
import type { Steps } from './steps';

const UNIT_WORDS: Record<TimeUnit, string> = {
  s: 'seconds',
  ms: 'milliseconds',
  us: 'microseconds',
  ns: 'nanoseconds',
  min: 'minutes',
  days: 'days',
};
const DECIMAL_UNITS = ['s', 'ms', 'us', 'ns'] as const;
// From 2001 to 2100.
const isEpoch = (seconds: number) => seconds > 1e9 && seconds < 4.1e9;

/** In seconds. Read as the next unit, a count with steps up to this would be 500 Hz or more. */
const LONGEST_DATED_STEP = 2;

/** Accelerometers have these rates, in Hz, and nobody logs at a thousandth of them. */
const FAST_RATES = [2560, 3200, 5120, 6400];

export const GIVE_RATE = 'give the sample rate (--rate HZ)';

/** How a table's time column became seconds. */
export interface Clock {
  /** The seconds that were taken off every time. Tables of one recording are lined up by it. */
  zeroSeconds: number;
  /** The moment of time 0, in seconds since 1970, if the file tells. */
  epochSeconds?: number;
  /** In its place where the file names no zone: what its clock showed then, counted as if in UTC. */
  localSeconds?: number;
  utcOffsetMinutes?: number;
  /** Whether those came from elsewhere than the time column. */
  borrowedStart?: boolean;
  /** Times are rounded to this many parts of a second, to shed what subtraction adds. */
  precision: number;
  /** What a value of the column became. */
  secondsAt(value: number, row: number): number;
}

/** What a time column counts. */
interface Count {
  /** Absent for the ticks of a tool's own counter. */
  unit?: TimeUnit;
  perSecond: number;
  reason: string;
}

const inUnit = (unit: TimeUnit, reason: string): Count => ({ unit, perSecond: TIME_UNITS[unit], reason });
const inTicks = (perSecond: number, reason: string): Count => ({
  unit: DECIMAL_UNITS.find((unit) => TIME_UNITS[unit] === perSecond),
  perSecond,
  reason,
});

/** The unit that comes nearest to a stated rate, if one does. Otherwise the column counts something else. */
function countAtRate(step: number, statedHz: number): Count {
  const reason = `going by the rate of ${Number(statedHz.toFixed(3))} Hz that the file states`;
  const unit = DECIMAL_UNITS.find(
    (name) => Math.abs(Math.log((step * statedHz) / TIME_UNITS[name])) < Math.log(4.5),
  );
  return unit && Math.abs(step - 1) > 0.01
    ? inUnit(unit, reason)
    : inTicks(Number((step * statedHz).toPrecision(4)), reason);
}

function guessCount({ time: [first], statedHz }: Table, { tick, still }: Steps, notes: Notes): Count {
  const step = tick * (1 - still);
  const since1970 = DECIMAL_UNITS.find((unit) => isEpoch(first / TIME_UNITS[unit]));
  // A phone's uptime in a finer unit can be as large as a date, but then its steps are a thousand times too long.
  if (since1970 && (step / TIME_UNITS[since1970] <= LONGEST_DATED_STEP || since1970 === 'ns')) {
    return inUnit(since1970, 'counted from 1970');
  }
  if (first > 20_000 && first < 80_000 && step < 1e-5) return inUnit('days', 'as a spreadsheet counts them');
  if (statedHz && step > 0) return countAtRate(step, statedHz);
  // The rates that we read span a factor of 1,000, so one unit fits. Only at the very ends do two.
  const isVibration = (name: TimeUnit) =>
    FAST_RATES.some((hz) => Math.abs((step * hz) / TIME_UNITS[name] - 1) < 0.004);
  const unit =
    step < 1 - 1e-6 && still < 0.3
      ? 's'
      : (DECIMAL_UNITS.find(isVibration) ??
        DECIMAL_UNITS.find((name) => step / TIME_UNITS[name] < 0.49) ??
        'ns');
  if (unit !== 's' && step / TIME_UNITS[unit] <= 0.001) {
    notes.warn(
      `Time goes up by ${Number(step.toPrecision(3))} a row, which was read as ${UNIT_WORDS[unit]}. If it counts rows or something longer, ${GIVE_RATE} or the unit (--time-unit).`,
    );
  }
  return inUnit(unit, 'going by the size of its steps');
}

function chooseCount(table: Table, steps: Steps, facts: Facts, overrides: Overrides, notes: Notes): Count {
  const { unit: headed, ticksHz } = table.columns.time!;
  if (table.dated) return inUnit('s', '');
  if (overrides.timeUnit) return inUnit(overrides.timeUnit, 'as you said');
  if (headed && headed in TIME_UNITS) return inUnit(headed as TimeUnit, 'as its heading says');
  return ticksHz ? inTicks(ticksHz, `as ${facts.title} has it`) : guessCount(table, steps, notes);
}

/** Makes a counter run on where it wraps round, and takes out the zeros that stand for no time. In place. */
export function mendCounter({ time, columns }: Table): void {
  const { wrapsAt, zeroIsMissing } = columns.time!;
  if (zeroIsMissing) for (let i = 0; i < time.length; i++) if (time[i] === 0) time[i] = NaN;
  if (!wrapsAt) return;
  for (let i = 0, added = 0, previous = NaN; i < time.length; i++) {
    if (previous - time[i] > wrapsAt / 2) added += wrapsAt;
    if (!Number.isNaN(time[i])) previous = time[i];
    time[i] += added;
  }
}

/** Whether times cannot put the rows in their places, whatever their unit. */
export const isTooCoarse = ({ time, dated }: Table, { tick, still }: Steps) =>
  time.length > 1 && (tick === 0 || (dated !== undefined && still >= 0.75 && tick > 1.001));

/** Times the rows of a table that has no time column, or whose time column the user has set aside. */
export function spaceEvenly(table: Table, facts: Facts, overrides: Overrides, notes: Notes): Clock {
  const rateHz = overrides.rateHz ?? table.statedHz ?? facts.rateHz;
  if (rateHz === undefined) {
    throw fileError(table.path, `it has no time column. Map one (--column time=NAME), or ${GIVE_RATE}.`);
  }
  const reason = overrides.rateHz
    ? 'as you said'
    : table.statedHz
      ? 'as the file states'
      : `as ${facts.title} has it`;
  notes.decide(
    'rateHz',
    String(rateHz),
    `The rows are evenly spaced at ${Number(rateHz.toFixed(3))} Hz, ${reason}.`,
  );
  const secondsAt = (_: number, row: number) => row / rateHz;
  for (let i = 0; i < table.time.length; i++) table.time[i] = secondsAt(0, i);
  return { zeroSeconds: 0, precision: 1e9, secondsAt };
}

/** Refuses times that are too coarse to put the rows in their places. */
function checkResolution({ path, columns, time }: Table, { tick, still }: Steps, perSecond: number): void {
  if (time.length < 2 || (tick > 0 && (still < 0.75 || tick / perSecond <= 1.001))) return;
  const { column, roundedTo } = columns.time!;
  const heading = quoted(columns.headings[column]);
  const cause = roundedTo
    ? `a spreadsheet has rounded the times in ${heading} to values like ${roundedTo}, so they no longer tell the rows apart. Use the original file, or`
    : `the times in ${heading} ${tick === 0 ? 'are all the same' : 'change less than once a second'}, as when a spreadsheet has rounded them. Use the original file, or`;
  throw fileError(path, `${cause} ${GIVE_RATE}.`);
}

/** Turns the time column into seconds from its first value, in place. */
export function convertTime(
  table: Table,
  steps: Steps,
  facts: Facts,
  overrides: Overrides,
  notes: Notes,
): Clock {
  const { time, dated, statedHz } = table;
  const [first] = time;
  const { unit, perSecond, reason } = chooseCount(table, steps, facts, overrides, notes);
  checkResolution(table, steps, perSecond);
  const words = unit ? UNIT_WORDS[unit] : `ticks, ${perSecond} to the second`;
  notes.decide(
    'timeUnit',
    unit ?? 'ticks',
    dated ? 'Time is written as clock times.' : `Time is in ${words}, ${reason}.`,
  );
  const rateHz = (time.length - 1) / ((time.at(-1)! - first) / perSecond);
  const stepHz = perSecond / (steps.tick * (1 - steps.still));
  if (
    statedHz &&
    !overrides.timeUnit &&
    [rateHz, stepHz].every((hz) => Math.abs(Math.log(Math.abs(hz) / statedHz)) > 0.25)
  ) {
    notes.warn(
      `The file states a rate of ${Number(statedHz.toFixed(3))} Hz, but its times give ${Number(stepHz.toPrecision(3))} Hz, and those were used. If they are wrong, ${GIVE_RATE}.`,
    );
  }
  const starts = (!dated && facts.starts) || [];
  // How far the wall clock has run ahead of the column by some moment, through pauses.
  const leadAt = (seconds: number) => {
    const start = starts.findLast((one) => one.seconds <= seconds) ?? starts[0];
    return start.epochSeconds - starts[0].epochSeconds - (start.seconds - starts[0].seconds);
  };
  const secondsAt =
    starts.length > 1
      ? (value: number) => (value - first) / perSecond + leadAt(value / perSecond)
      : (value: number) => (value - first) / perSecond;
  if (first !== 0 || perSecond !== 1 || starts.length > 1)
    for (let i = 0; i < time.length; i++) time[i] = secondsAt(time[i]);

  const zeroSeconds = first / perSecond;
  if (!dated) {
    const epochSeconds = zeroSeconds + (starts.length > 0 ? starts[0].epochSeconds - starts[0].seconds : 0);
    return {
      zeroSeconds,
      epochSeconds: isEpoch(epochSeconds) ? epochSeconds : undefined,
      utcOffsetMinutes: facts.utcOffsetMinutes,
      precision: zeroSeconds > 1e6 ? 1e6 : 1e9,
      secondsAt,
    };
  }
  const [epochSeconds, localSeconds] = [dated.epochSeconds, dated.localSeconds].map((midnight) =>
    midnight === undefined ? undefined : midnight + first,
  );
  notes.offsetChanges ||= dated.offsetChanges;
  return {
    zeroSeconds,
    epochSeconds,
    localSeconds,
    utcOffsetMinutes: dated.utcOffsetMinutes,
    precision: 1e9,
    secondsAt,
  };
}
