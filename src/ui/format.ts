import { isInputError } from '../core/base/errors';
import { isCrash } from '../worker/connection';

// Made once, at the start: the first of each takes long enough to drop samples if it came mid-run.
const COUNT = new Intl.NumberFormat('en');
const TIME = new Intl.DateTimeFormat(undefined, { timeStyle: 'short' });
const DATE = new Intl.DateTimeFormat(undefined, { dateStyle: 'medium' });
export const alphabetically = new Intl.Collator(undefined, { numeric: true }).compare;

export const grouped = (count: number) => COUNT.format(count);

/** For progress and confidence, which show 100% only when they are. Scores take the report's own `percent`. */
export const flooredPercent = (share: number) => `${Math.floor(100 * share + 1e-9)}%`;

/** `8.5 s`, `42 s`, `1:21`, `1:02:07`. */
export function duration(seconds: number): string {
  if (seconds < 9.95) return `${Number(seconds.toFixed(1))} s`;
  return seconds < 59.5 ? `${Math.round(seconds)} s` : clock(Math.round(seconds));
}

/** `0:07`, `1:02:07`. */
export function clock(seconds: number): string {
  const whole = Math.floor(seconds);
  const [hours, minutes] = [Math.floor(whole / 3600), Math.floor(whole / 60) % 60];
  const two = (value: number) => String(value).padStart(2, '0');
  return `${hours > 0 ? `${hours}:${two(minutes)}` : minutes}:${two(whole % 60)}`;
}

export function bytes(count: number): string {
  const power = Math.min(Math.max(Math.floor(Math.log10(count) / 3), 1), 3);
  const value = count / 1000 ** power;
  return `${Number(value.toFixed(value < 10 ? 1 : 0))} ${['kB', 'MB', 'GB'][power - 1]}`;
}

export const timeOfDay = (ms: number) => TIME.format(ms);

export function dayName(ms: number, now = Date.now()): string {
  const day = new Date(ms).toDateString();
  const yesterday = new Date(now);
  yesterday.setDate(yesterday.getDate() - 1);
  if (day === new Date(now).toDateString()) return 'Today';
  if (day === yesterday.toDateString()) return 'Yesterday';
  return DATE.format(ms);
}

export const dateAndTime = (ms: number) => `${dayName(ms)}, ${timeOfDay(ms)}`;

export const STANDING_OR_SITTING = 'standing or sitting';

/** A label as it is shown and spoken. `isVague` is for a model that cannot tell sitting from standing. */
export const shownLabel = (label: string, isVague: boolean) =>
  isVague && label === 'standing' ? STANDING_OR_SITTING : label;

/** The label behind one that is shown. */
export const trueLabel = (shown: string) => (shown === STANDING_OR_SITTING ? 'standing' : shown);

export const capitalised = (text: string) => text.replace(/^./u, (first) => first.toUpperCase());

export const listed = (words: readonly string[]) => new Intl.ListFormat('en-GB').format(words);

export function messageOf(error: unknown): string {
  if (isInputError(error) || isCrash(error)) return (error as Error).message;
  const cause = error instanceof Error ? error.message : String(error);
  return `Something went wrong (${cause}). Nothing that was saved is lost.`;
}
