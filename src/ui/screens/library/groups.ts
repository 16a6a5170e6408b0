import { groupBy } from '../../../core/math/arrays';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { alphabetically, capitalised, dayName } from '../../format';
import { studyOf, type Filters, type Order } from '../../stores/narrowing';
import { rowsOf, secondsIn, wholeRow, type Row } from './rows';
import { dayOf, startOf } from './search';

interface Facet {
  title: string;
  /** Empty where it has none. */
  valueOf(row: Row): string;
  none: string;
}

/** What the library can be sorted and filtered by. */
export const FACETS: Record<Order, Facet> = {
  activity: { title: 'Activity', valueOf: ({ label }) => label, none: 'Unlabelled' },
  person: { title: 'Person', valueOf: ({ entry }) => entry.subject ?? '', none: 'Not named' },
  day: { title: 'Day', valueOf: ({ entry }) => dayOf(entry), none: 'No date' },
  position: { title: 'Position', valueOf: ({ entry }) => entry.origin.position ?? '', none: 'No position' },
  study: { title: 'Study', valueOf: ({ entry }) => studyOf(entry), none: 'In no study' },
};

export interface Group {
  value: string;
  title: string;
  seconds: number;
  rows: Row[];
}

/** Days run from the latest, and the rest by name. Those that have none come last, but for what is unlabelled. */
export function groupRows(rows: readonly Row[], order: Order): Group[] {
  const { valueOf, none } = FACETS[order];
  const titleOf = (value: string, [{ entry }]: Row[]) =>
    order === 'day' ? dayName(startOf(entry)) : order === 'activity' ? capitalised(value) : value;
  const groups = [...groupBy(rows, valueOf)].map(([value, own]) => ({
    value,
    title: value ? titleOf(value, own) : none,
    seconds: own.reduce((sum, row) => sum + secondsIn(row), 0),
    rows: order === 'day' ? own.sort((a, b) => startOf(b.entry) - startOf(a.entry)) : own,
  }));
  const last = ({ value }: Group) => Number(order !== 'activity' && value === '');
  return groups.sort(
    (a, b) => last(a) - last(b) || (order === 'day' ? -1 : 1) * alphabetically(a.value, b.value),
  );
}

export const rowsIn = (recordings: readonly RecordingEntry[], order: Order): Row[] =>
  order === 'activity' ? recordings.flatMap(rowsOf) : recordings.map(wholeRow);

export const FILTERED = ['person', 'day', 'position'] as const;

export const passes = (row: Row, filters: Filters) =>
  FILTERED.every((facet) => filters[facet] === null || filters[facet] === FACETS[facet].valueOf(row));
