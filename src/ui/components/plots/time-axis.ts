import type { Interval, Origin } from '../../../core/recording/recording';

/** How the moments of one recording are shown and typed. All numbers are seconds from its first sample. */
export interface TimeAxis {
  kind: 'seconds' | 'elapsed' | 'clock';
  /** At most `most` round times, with what each is called. */
  ticks(view: Interval, most: number): { seconds: number; text: string }[];
  /** To a tenth of a second, or finer in a short recording. */
  format(seconds: number): string;
  /** NaN if it is no time. A time of day that comes twice is taken as the one nearer to `near`. */
  parse(text: string, near: number): number;
}

const [MINUTE, HOUR, DAY] = [60, 3600, 86_400];
const STEPS = [
  ...[0.01, 0.02, 0.05, 0.1, 0.2, 0.5],
  ...[1, MINUTE].flatMap((unit) => [1, 2, 5, 10, 15, 30].map((count) => count * unit)),
  ...[1, 2, 3, 6, 12].map((count) => count * HOUR),
];
// A trial shorter than this is read in seconds, whatever its clock.
const LONG_SECONDS = 90;

const two = (value: number) => String(value).padStart(2, '0');
const rounded = (seconds: number, decimals: number) => Number(seconds.toFixed(decimals));

function partsOf(seconds: number, decimals: number) {
  const exact = rounded(seconds, decimals);
  const rest = rounded(exact % MINUTE, decimals);
  return {
    hours: Math.floor(exact / HOUR),
    minutes: Math.floor(exact / MINUTE) % 60,
    seconds: `${rest < 10 ? '0' : ''}${rest}`,
  };
}

/** The numbers of `1:02:03.5`. */
function fieldsIn(text: string): number[] {
  const fields = /^(?:\d+:){0,2}\d+(?:\.\d*)?$/
    .exec(text.replace(',', '.').replace(/\s|s$/g, ''))?.[0]
    .split(':');
  const values = fields?.map(Number) ?? [NaN];
  return values.slice(1).every((value) => value < 60) ? values : [NaN];
}

/** Multiples of a round step on a clock that is `ahead` of the recording's. */
function roundTimes({ start, end }: Interval, most: number, ahead = 0) {
  const step = STEPS.find((one) => (end - start) / one <= most) ?? DAY;
  const first = Math.ceil((start + ahead) / step - 1e-9);
  const count = Math.floor((end + ahead) / step + 1e-9) - first + 1;
  return { step, times: Array.from({ length: Math.max(count, 0) }, (_, i) => (first + i) * step - ahead) };
}

function elapsedAxis(length: number): TimeAxis {
  const short = length < LONG_SECONDS;
  const spell = (at: number, decimals: number) => {
    const { hours, minutes, seconds } = partsOf(at, decimals);
    return `${length >= HOUR ? `${hours}:${two(minutes)}` : minutes}:${seconds}`;
  };
  return {
    kind: short ? 'seconds' : 'elapsed',
    ticks: (view, most) =>
      roundTimes(view, most).times.map((seconds) => ({
        seconds,
        text: short ? `${rounded(seconds, 2)} s` : spell(seconds, 2),
      })),
    format: (seconds) => (short ? String(rounded(seconds, 2)) : spell(seconds, 1)),
    parse: (text) => fieldsIn(text).reduce((sum, field) => 60 * sum + field, 0),
  };
}

/** `aheadAt` gives what the clock on the wall showed at a moment, in seconds since some midnight, less that moment. */
function clockAxis(length: number, aheadAt: (seconds: number) => number): TimeAxis {
  const spell = (at: number, decimals: number, withSeconds = true) => {
    const { hours, minutes, seconds } = partsOf(at + aheadAt(at), decimals);
    return `${two(hours % 24)}:${two(minutes)}${withSeconds ? `:${seconds}` : ''}`;
  };
  return {
    kind: 'clock',
    ticks(view, most) {
      const { step, times } = roundTimes(view, most, aheadAt(view.start));
      return times.map((seconds) => ({ seconds, text: spell(seconds, 2, step < MINUTE) }));
    },
    format: (seconds) => spell(seconds, 1),
    parse(text, near) {
      const [hours, minutes = NaN, seconds = 0] = fieldsIn(text);
      if (!(hours <= 24)) return NaN;
      const typed = HOUR * hours + MINUTE * minutes + seconds;
      // Daylight saving may change on the way, so both clocks are tried.
      const moments = [0, length].flatMap((at) =>
        [-1, 0, 1, 2]
          .map((days) => typed + days * DAY - aheadAt(at))
          .filter((one) => aheadAt(one) === aheadAt(at)),
      );
      const outside = (one: number) => Math.max(-one, one - length, 0);
      return (
        moments.sort((a, b) => outside(a) - outside(b) || Math.abs(a - near) - Math.abs(b - near)).at(0) ??
        NaN
      );
    },
  };
}

/** Clock time for a long recording that has a clock: its file's own, or else this device's. Otherwise time elapsed. */
export function timeAxisOf(length: number, origin?: Origin): TimeAxis {
  const { startedAt, localStartedAt, utcOffsetMinutes } = origin ?? {};
  const startMs = startedAt ?? localStartedAt;
  if (startMs === undefined || length < LONG_SECONDS) return elapsedAxis(length);
  const minutesAt = (seconds: number) =>
    startedAt === undefined
      ? 0
      : (utcOffsetMinutes ?? -new Date(startMs + 1000 * seconds).getTimezoneOffset());
  const midnight = Math.floor((startMs / 1000 + MINUTE * minutesAt(0)) / DAY) * DAY;
  return clockAxis(length, (seconds) => startMs / 1000 - midnight + MINUTE * minutesAt(seconds));
}
