import { labelsOf, titleOf } from '../../../core/recording/recording';
import { instantOf } from '../../../core/recording/wall-clock';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { dayName } from '../../format';
import type { Row } from './rows';

const DATE_FORMATS = [undefined, 'en-GB', 'en-US'].flatMap((locale) =>
  (['full', 'medium'] as const).map((dateStyle) => new Intl.DateTimeFormat(locale, { dateStyle })),
);
const NUMERIC_DATE = new Intl.DateTimeFormat();
// These scripts put no spaces between words, so each of their characters counts as one.
const WORDS =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]|[^\P{L}\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Thai}]+\p{N}*|\p{N}+/gu;

/** Its words, each after a space, with no case, accents or leading zeros. `P10` is one word, and `walking-3` two. */
function wordsOf(text: string): string {
  const words = text.toLowerCase().normalize('NFKD').replace(/\p{M}/gu, '').match(WORDS) ?? [];
  return words.map((word) => ` ${word.replace(/^0+(?=\d)/, '')}`).join('');
}

const offsetAt = (ms: number) => -new Date(ms).getTimezoneOffset();

/** A clock that names no zone is taken for this device's. Undefined where there was no clock. */
export const recordedAt = ({ origin: { startedAt, localStartedAt } }: RecordingEntry) =>
  startedAt ?? (localStartedAt === undefined ? undefined : instantOf(localStartedAt, offsetAt));

export const startOf = (entry: RecordingEntry) => recordedAt(entry) ?? entry.createdAt;

/** The local day on which it was recorded, or else added, as `2026-03-09`. */
export function dayOf(entry: RecordingEntry): string {
  const ms = startOf(entry);
  return new Date(ms + 60_000 * offsetAt(ms)).toJSON()?.slice(0, 10) ?? '';
}

const phrases = (texts: (string | null | undefined)[]) =>
  texts.map((text) => `${wordsOf(text ?? '')} |`).join('');

/** Returns a function that gives the rows that a search finds. It reads each row once, when it is first needed. */
export function searcher(rows: readonly Row[]): (search: string) => readonly Row[] {
  const days = new Map<string, string>();
  const dateOf = (entry: RecordingEntry) => {
    const [day, ms] = [dayOf(entry), startOf(entry)];
    if (!days.has(day))
      days.set(
        day,
        phrases([day, dayName(ms), ...[NUMERIC_DATE, ...DATE_FORMATS].map((format) => format.format(ms))]),
      );
    return days.get(day)!;
  };
  const textOf = ({ entry, label, stretches }: Row) => {
    const { name, subject, role, origin } = entry;
    const labels = stretches ? [label] : labelsOf(entry);
    const marks = [
      role === 'test' ? 'test set' : '',
      entry.taught ? 'taught' : '',
      origin.format === 'simulator' ? 'simulated' : '',
    ];
    const details = [name, titleOf(entry), subject, origin.position, origin.study, origin.notes];
    return phrases([...details, ...marks, ...(labels[0] ? labels : ['unlabelled'])]);
  };
  let texts: { own: string; date: string }[] | undefined;

  return (search) => {
    if (search.trim() === '') return rows;
    const all = (texts ??= rows.map((row) => ({ own: textOf(row), date: dateOf(row.entry) })));
    const finding = (term: string) => {
      // A bare number is more likely a trial's or a person's than a day of the month.
      const inDates = !/^ \d{1,2}$/.test(term);
      const holding = (part: string) =>
        all.map(({ own, date }) => own.includes(part) || (inDates && date.includes(part)));
      const whole = holding(`${term} `);
      // The start of a word counts only where no whole word does, and never the start of a number.
      return whole.includes(true) || /\d$/.test(term) ? whole : holding(term);
    };
    const terms = search.split(/\s+/).map(wordsOf).filter(Boolean);
    // From the left, the longest run of terms that is found together: a name, a date, or a single word.
    let found = rows.map(() => terms.length > 0);
    for (let from = 0, to = terms.length; from < terms.length;) {
      const holds = finding(terms.slice(from, to).join(''));
      if (!holds.includes(true) && to > from + 1) to--;
      else {
        found = found.map((is, i) => is && holds[i]);
        [from, to] = [to, terms.length];
      }
    }
    return rows.filter((_, i) => found[i]);
  };
}
