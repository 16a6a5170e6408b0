import type { Start } from '../layouts/layout';

const DAY_SECONDS = 86_400;
const MONTHS = ['jan', 'feb', 'mar', 'apr', 'may', 'jun', 'jul', 'aug', 'sep', 'oct', 'nov', 'dec'];

// Groups: date, hours, minutes, seconds, fraction, half of the day, zone.
const DATE_TIME =
  /^(?:(.{5,40}?)(?:[T_]|,?\s+(?:at\s)?))?(\d{1,3}):(\d\d?)(?::(\d\d?))?(?:[.,:](\d+))?\s*(?:([ap])\.?m\.?)?\s*((?:Z|UTC|GMT)?\s?(?:[+-]\d\d?(?::?\d\d)?)?)$/i;
const COMPACT = /^(\d{4}-?\d\d-?\d\d)[T_ ](\d\d)[-.]?(\d\d)[-.]?(\d\d)(?=\D|$)/;

/** With colons in the time, and without the zone's name that Java puts after its offset: `[Europe/London]`. */
function plain(cell: string): string {
  const text = cell.endsWith(']') ? cell.replace(/ ?\[[\w/+:-]+\]$/, '') : cell;
  return text.replace(COMPACT, '$1 $2:$3:$4');
}

function dayNumber(year: number, month: number, day: number): number[] {
  const date = new Date(Date.UTC(year < 100 ? year + 2000 : year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day
    ? [date.getTime() / 1000 / DAY_SECONDS]
    : [];
}

/** Every day since 1970 that a date could mean: two for 01/02/2024, and none for what is no date. */
function possibleDays(date: string): number[] {
  const parts = date.replace(/^(\d{4})(\d\d)(\d\d)$/, '$1-$2-$3').match(/\d+/g) ?? [];
  const [a, b, c] = parts.map(Number);
  const month = MONTHS.findIndex((name) => date.toLowerCase().includes(name)) + 1;
  const yearFirst = parts[0]?.length === 4;
  if (month > 0 && parts.length === 2) return yearFirst ? dayNumber(a, month, b) : dayNumber(b, month, a);
  if (parts.length !== 3) return [];
  return yearFirst ? dayNumber(a, b, c) : [...new Set([...dayNumber(c, b, a), ...dayNumber(c, a, b)])];
}

function zoneSeconds(zone: string): number {
  const offset = /([+-])(\d\d?):?(\d\d)?$/.exec(zone);
  return offset ? Number(`${offset[1]}1`) * (Number(offset[2]) * 3600 + Number(offset[3] ?? 0) * 60) : 0;
}

/**
 * Reads a column of date-times or times of day as seconds from the first row's midnight. Only the steps between
 * rows matter, so 01/02/2024 need not be settled: a change of date is taken as the shortest it could be.
 */
export class DateTimeReader {
  /** That midnight in seconds since 1970, if the first row's date and zone leave no doubt. */
  epochSeconds?: number;
  /** In its place where the row names no zone: that midnight, counted as if in UTC. */
  localSeconds?: number;
  /** The first row's, and whether a later row has another. */
  utcOffsetMinutes?: number;
  offsetChanges?: boolean;
  private zone?: string;
  private date?: string;
  private days: number[] = [];
  private offsetSeconds = 0;
  private previous = NaN;

  /** NaN if the cell is no date-time. */
  read(cell: string): number {
    const match = cell.length > 80 ? null : DATE_TIME.exec(plain(cell));
    if (!match) return NaN;
    const [, date, first, second, third, fraction, half, zone] = match;
    // A spreadsheet shows times that have a fraction as minutes and seconds: 39:06.2.
    const hourless = third === undefined && fraction !== undefined;
    const [hours, minutes, seconds] = (hourless ? [0, first, second] : [first, second, third ?? 0]).map(
      Number,
    );
    if (minutes > 59 || seconds > 60 || (date !== undefined && hours > 24)) return NaN;
    const hour = half ? (hours % 12) + (half.toLowerCase() === 'p' ? 12 : 0) : hours;
    // After a colon the fraction counts milliseconds, and some loggers leave out its leading zeros.
    const digits = cell.includes(`:${third}:${fraction}`) ? fraction.padStart(3, '0') : (fraction ?? '0');
    const clock = hour * 3600 + minutes * 60 + seconds + Number(`0.${digits}`) - zoneSeconds(zone);

    if (zone !== this.zone && zone !== '') {
      const minutes = zoneSeconds(zone) / 60 + 0;
      if ((this.utcOffsetMinutes ??= minutes) !== minutes) this.offsetChanges = true;
    }
    this.zone = zone;
    if (date === undefined) {
      const turn = hourless ? 3600 : DAY_SECONDS;
      if (this.previous > turn - 60 && clock < 60) this.offsetSeconds += turn;
      this.previous = clock;
    } else if (date !== this.date && !this.moveTo(date, zone !== '')) return NaN;
    return this.offsetSeconds + clock;
  }

  private moveTo(date: string, zoned: boolean): boolean {
    const days = possibleDays(date);
    if (days.length === 0) return false;
    if (this.date === undefined) {
      if (days.length === 1) this[zoned ? 'epochSeconds' : 'localSeconds'] = days[0] * DAY_SECONDS;
    } else {
      const moves = days.flatMap((day) => this.days.map((before) => day - before));
      this.offsetSeconds += DAY_SECONDS * moves.reduce((a, b) => (Math.abs(b) < Math.abs(a) ? b : a));
    }
    [this.date, this.days] = [date, days];
    return true;
  }
}

export const isDateTime = (cell: string) => !Number.isNaN(new DateTimeReader().read(cell));

/** The moment in one cell, if its date leaves no doubt. */
export function startIn(cell: string): Start | undefined {
  const reader = new DateTimeReader();
  const clock = reader.read(cell);
  const { epochSeconds, localSeconds, utcOffsetMinutes } = reader;
  if (epochSeconds !== undefined) return { epochSeconds: epochSeconds + clock, utcOffsetMinutes };
  return localSeconds === undefined ? undefined : { localSeconds: localSeconds + clock };
}
