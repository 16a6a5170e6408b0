import { fileError, quoted, type Notes } from '../notes';
import { TIME_UNITS, type Overrides, type TimeUnit } from '../overrides';
import type { Dialect } from '../readers/dialect';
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

export const GIVE_RATE = 'give the sample rate (--rate HZ)';

/** How a table's time column became seconds. */
export interface Clock {
  /** The seconds that were taken off every time. Tables of one recording are lined up by it. */
  zeroSeconds: number;
  /** The moment of time 0, in seconds since 1970, if the file tells. */
  epochSeconds?: number;
  /** Times are rounded to this many parts of a second, to shed what subtraction adds. */
  precision: number;
}

function guessUnit(first: number, { tick, still }: Steps, notes: Notes): { unit: TimeUnit; reason: string } {
  const step = tick * (1 - still);
  const since1970 = DECIMAL_UNITS.find((unit) => isEpoch(first / TIME_UNITS[unit]));
  // A phone's uptime in a finer unit can be as large as a date, but then its steps are a thousand times too long.
  if (since1970 && (step / TIME_UNITS[since1970] < 0.5 || since1970 === 'ns')) {
    return { unit: since1970, reason: 'counted from 1970' };
  }
  if (first > 20_000 && first < 80_000 && step < 1e-5)
    return { unit: 'days', reason: 'as a spreadsheet counts them' };
  // The rates that we read span a factor of 1,000, so one unit fits. Only at the very ends do two.
  const unit =
    step < 1 - 1e-6 && still < 0.3
      ? 's'
      : (DECIMAL_UNITS.find((name) => step / TIME_UNITS[name] < 0.49) ?? 'ns');
  if (unit !== 's' && step / TIME_UNITS[unit] <= 0.001) {
    notes.warn(
      `Time goes up by ${Number(step.toPrecision(3))} a row, which was read as ${UNIT_WORDS[unit]}. If it counts rows or something longer, ${GIVE_RATE} or the unit (--time-unit).`,
    );
  }
  return { unit, reason: 'going by the size of its steps' };
}

function chooseUnit(table: Table, steps: Steps, overrides: Overrides, notes: Notes) {
  const headed = table.layout.time?.unit;
  if (overrides.timeUnit) return { unit: overrides.timeUnit, reason: 'as you said' };
  if (headed && headed in TIME_UNITS) return { unit: headed as TimeUnit, reason: 'as its heading says' };

  return guessUnit(table.time[0], steps, notes);
}

/** Times the rows of a table that has no time column, or whose time column the user has set aside. */
export function spaceEvenly(table: Table, dialect: Dialect, overrides: Overrides, notes: Notes): Clock {
  const rateHz = overrides.rateHz ?? dialect.rateHz;
  if (rateHz === undefined) {
    throw fileError(table.path, `it has no time column. Map one (--column time=NAME), or ${GIVE_RATE}.`);
  }
  const reason = overrides.rateHz ? 'as you said' : `as ${dialect.title} has it`;
  notes.decide(
    'rateHz',
    String(rateHz),
    `The rows are evenly spaced at ${Number(rateHz.toFixed(3))} Hz, ${reason}.`,
  );
  for (let i = 0; i < table.time.length; i++) table.time[i] = i / rateHz;
  return { zeroSeconds: 0, precision: 1e9 };
}

/** Refuses times that are too coarse to put the rows in their places. */
function checkResolution({ path, layout, time }: Table, { tick, still }: Steps, perSecond: number): void {
  if (time.length < 2 || (tick > 0 && (still < 0.75 || tick / perSecond <= 1.001))) return;
  const { column, roundedTo } = layout.time!;
  const heading = quoted(layout.headings[column]);
  const cause = roundedTo
    ? `a spreadsheet has rounded the times in ${heading} to values like ${roundedTo}, so they no longer tell the rows apart. Use the original file, or`
    : `the times in ${heading} ${tick === 0 ? 'are all the same' : 'change less than once a second'}, as when a spreadsheet has rounded them. Use the original file, or`;
  throw fileError(path, `${cause} ${GIVE_RATE}.`);
}

/** Turns the time column into seconds from its first value, in place. */
export function convertTime(table: Table, steps: Steps, overrides: Overrides, notes: Notes): Clock {
  const { time, dated } = table;
  const [first] = time;
  const { unit, reason } = dated
    ? ({ unit: 's', reason: '' } as const)
    : chooseUnit(table, steps, overrides, notes);
  const perSecond = TIME_UNITS[unit];
  checkResolution(table, steps, perSecond);
  notes.decide(
    'timeUnit',
    unit,
    dated ? 'Time is written as clock times.' : `Time is in ${UNIT_WORDS[unit]}, ${reason}.`,
  );
  if (first !== 0 || perSecond !== 1)
    for (let i = 0; i < time.length; i++) time[i] = (time[i] - first) / perSecond;

  const zeroSeconds = first / perSecond;
  if (!dated) {
    return {
      zeroSeconds,
      epochSeconds: isEpoch(zeroSeconds) ? zeroSeconds : undefined,
      precision: zeroSeconds > 1e6 ? 1e6 : 1e9,
    };
  }
  const epochSeconds = dated.epochSeconds === undefined ? undefined : dated.epochSeconds + first;
  return { zeroSeconds, epochSeconds, precision: 1e9 };
}
