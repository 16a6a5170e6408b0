// Sums labelled time by the hours and days of a time zone. Times are milliseconds since 1970.
import { InputError } from '../base/errors';

export interface Period {
  startMs: number;
  endMs: number;
}

export interface Bout extends Period {
  label: string;
  steps?: number;
}

/** Its `seconds` and `missingSeconds` add up to its length, unless bouts overlap. */
export interface Sum extends Period {
  seconds: Record<string, number>;
  missingSeconds: number;
  steps: number;
}

/** `start` is in ISO 8601 with the zone's offset, which tells apart the two of an hour that is repeated. */
export type HourSum = Sum & { start: string };
export type DaySum = Sum & { date: string };

const MINUTE_MS = 60_000;
const HOUR_MS = 60 * MINUTE_MS;
// Every zone in use changes its hour, and its offset, on a quarter of an hour of UTC.
const QUARTER_MS = 15 * MINUTE_MS;
const LONGEST_DAY_MS = 26 * HOUR_MS;

function minutesIn(offset: string): number {
  const [, sign, hours = 0, minutes = 0] = /([+\-−])(\d\d):?(\d\d)?/.exec(offset) ?? [];
  return (sign === '+' ? 1 : -1) * (60 * Number(hours) + Number(minutes)) || 0;
}

/** A zone's offset from UTC at any time, in minutes. `timeZone` is an IANA name, or an offset such as `+02:00`. */
export function offsetsOf(timeZone: string): (ms: number) => number {
  if (/^[+-]\d\d:\d\d$/.test(timeZone)) return () => minutesIn(timeZone);
  try {
    const format = new Intl.DateTimeFormat('en', { timeZone, timeZoneName: 'longOffset' });
    return (ms) => minutesIn(format.format(ms).split('GMT')[1]);
  } catch (cause) {
    throw new InputError(`"${timeZone}" is no time zone. Use a name such as Europe/Amsterdam.`, { cause });
  }
}

/** `2026-03-29T03:00:00+02:00`. */
export function localTime(ms: number, offsetMinutes: number): string {
  const two = (value: number) => String(Math.floor(value)).padStart(2, '0');
  const size = Math.abs(offsetMinutes);
  const clock = new Date(ms + offsetMinutes * MINUTE_MS).toISOString().slice(0, 19);
  return `${clock}${offsetMinutes < 0 ? '-' : '+'}${two(size / 60)}:${two(size % 60)}`;
}

const dateOf = ({ start }: { start: string }) => start.slice(0, 10);

/** The hours of every day that `within` touches. */
function hoursAround(within: Period, offsetAt: (ms: number) => number): (Period & { start: string })[] {
  const hours: (Period & { start: string })[] = [];
  const from = Math.floor((within.startMs - LONGEST_DAY_MS) / QUARTER_MS) * QUARTER_MS;
  let offsetBefore = NaN;
  for (let ms = from; ms < within.endMs + LONGEST_DAY_MS; ms += QUARTER_MS) {
    const offset = offsetAt(ms);
    if (offset !== offsetBefore || (ms + offset * MINUTE_MS) % HOUR_MS === 0)
      hours.push({ start: localTime(ms, offset), startMs: ms, endMs: ms });
    hours[hours.length - 1].endMs = ms + QUARTER_MS;
    offsetBefore = offset;
  }
  const dates = new Set(hours.filter((hour) => touches(hour, within)).map(dateOf));
  return hours.filter((hour) => dates.has(dateOf(hour)));
}

const touches = (period: Period, { startMs, endMs }: Period) =>
  period.endMs > startMs && (period.startMs < endMs || period.startMs === startMs);

/** `periods` are in order and leave no gaps. A bout's steps are shared out by time, in whole numbers that keep their sum. */
function sumOver<Item extends Period>(periods: readonly Item[], bouts: readonly Bout[]): (Item & Sum)[] {
  const sums = periods.map((period) => ({ period, ms: new Map<string, number>(), steps: 0 }));
  let first = 0;
  for (const { startMs, endMs, label, steps = 0 } of bouts) {
    while (first < periods.length && periods[first].endMs <= startMs) first++;
    const stepsBy = (ms: number) => Math.round((steps * (ms - startMs)) / (endMs - startMs));
    for (let i = first; i < periods.length && periods[i].startMs < endMs; i++) {
      const [from, to] = [Math.max(startMs, periods[i].startMs), Math.min(endMs, periods[i].endMs)];
      if (to <= from) continue;
      sums[i].ms.set(label, (sums[i].ms.get(label) ?? 0) + to - from);
      sums[i].steps += stepsBy(to) - stepsBy(from);
    }
  }
  return sums.map(({ period, ms, steps }) => ({
    ...period,
    seconds: Object.fromEntries([...ms].map(([label, own]) => [label, own / 1000])),
    missingSeconds:
      Math.max(
        0,
        [...ms.values()].reduce((rest, own) => rest - own, period.endMs - period.startMs),
      ) / 1000,
    steps,
  }));
}

/** A row for every day and every hour that `within` touches. Each is whole, so a day may have 23 or 25 hours. */
export function sumByClock(
  bouts: readonly Bout[],
  timeZone: string,
  within: Period,
): { days: DaySum[]; hours: HourSum[] } {
  const hours = hoursAround(within, offsetsOf(timeZone));
  const days: (Period & { date: string })[] = [];
  for (const hour of hours) {
    const last = days.at(-1);
    if (last?.date === dateOf(hour)) last.endMs = hour.endMs;
    else days.push({ date: dateOf(hour), startMs: hour.startMs, endMs: hour.endMs });
  }
  const inOrder = [...bouts].sort((a, b) => a.startMs - b.startMs);
  return {
    days: sumOver(days, inOrder),
    hours: sumOver(
      hours.filter((hour) => touches(hour, within)),
      inOrder,
    ),
  };
}
