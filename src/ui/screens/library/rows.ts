import { counted } from '../../../core/base/wording';
import { groupBy } from '../../../core/math/arrays';
import type { Interval } from '../../../core/recording/recording';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { listed } from '../../format';

/** A line of the library: a whole recording, one labelled stretch of it, or all of it that has no label. */
export interface Row {
  key: string;
  entry: RecordingEntry;
  /** Empty for what has no label, and for a whole recording of several activities. */
  label: string;
  /** Absent for a whole recording. */
  stretches?: Interval[];
}

// With less of it labelled than this, a recording holds more than the one activity.
const WHOLE_SHARE = 0.8;
// Less than this between two labels is only the seam.
const LEAST_UNLABELLED_SECONDS = 1;

const lengthOf = (intervals: readonly Interval[]) =>
  intervals.reduce((sum, { start, end }) => sum + end - start, 0);

export const secondsIn = ({ entry, stretches }: Row) => (stretches ? lengthOf(stretches) : entry.seconds);

/** Whether it is a trial of that activity and of nothing else. */
export const isAllOf = ({ role, spans, seconds }: RecordingEntry, label: string) =>
  role !== 'run' && spans.every((span) => span.label === label) && lengthOf(spans) >= WHOLE_SHARE * seconds;

export function wholeRow(entry: RecordingEntry): Row {
  const label = entry.spans.at(0)?.label ?? '';
  return { key: entry.id, entry, label: isAllOf(entry, label) ? label : '' };
}

/** The rows of a recording in a list by activity. */
export function rowsOf(entry: RecordingEntry): Row[] {
  const { id, spans, seconds } = entry;
  if (spans.length === 0 || isAllOf(entry, spans[0].label)) return [wholeRow(entry)];
  const rest = [...spans, { start: seconds }]
    .map(({ start }, i) => ({ start: i === 0 ? 0 : spans[i - 1].end, end: start }))
    .filter(({ start, end }) => end - start >= LEAST_UNLABELLED_SECONDS);
  return [
    ...spans.map(({ label, start, end }) => ({
      key: `${id}/${start}`,
      entry,
      label,
      stretches: [{ start, end }],
    })),
    ...(rest.length > 0 ? [{ key: `${id}/rest`, entry, label: '', stretches: rest }] : []),
  ];
}

/** What an action on some rows applies to. Where every row of a recording is among them, that is the whole recording. */
export function targetsOf(rows: readonly Row[]): Row[] {
  return [...groupBy(rows, ({ entry }) => entry).entries()].flatMap(([entry, own]) =>
    own[0].stretches && own.length === rowsOf(entry).length ? wholeRow(entry) : own,
  );
}

export const countStretches = (count: number) =>
  `${count.toLocaleString('en-US')} ${count === 1 ? 'stretch' : 'stretches'}`;

/** "3 recordings and 2 stretches". */
export function describeRows(rows: readonly Row[], noun = 'recording'): string {
  const whole = rows.filter(({ stretches }) => !stretches).length;
  const stretches = rows.reduce((sum, row) => sum + (row.stretches?.length ?? 0), 0);
  return listed([
    ...(whole > 0 || stretches === 0 ? [counted(whole, noun)] : []),
    ...(stretches > 0 ? [countStretches(stretches)] : []),
  ]);
}
