import { writeRow, type Cell } from '../formats/csv';
import type { Recording } from '../recording/recording';
import type { FeatureRow } from './feature-table';

const ROWS_A_PIECE = 256;

/** A table of windows as CSV, a piece at a time: six leading columns, then any `extra` ones, then the values. */
export function* tableCsv<Row extends FeatureRow>(
  { names, rows }: { names: string[]; rows: Row[] },
  recordings: readonly Recording[],
  extra: Record<string, (row: Row) => Cell> = {},
): Generator<string> {
  yield writeRow(['recording', 'trial', 'subject', 'start', 'end', 'label', ...Object.keys(extra), ...names]);
  const lineOf = (row: Row) => {
    const { recording, start, end, label, values } = row;
    const { name, subject } = recordings[recording];
    const more = Object.values(extra).map((cellOf) => cellOf(row));
    return writeRow([name, recording + 1, subject, start, end, label, ...more, ...Array.from(values)]);
  };
  for (let first = 0; first < rows.length; first += ROWS_A_PIECE)
    yield rows
      .slice(first, first + ROWS_A_PIECE)
      .map(lineOf)
      .join('');
}
