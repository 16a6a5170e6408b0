import { isNumber } from '../../table/cells';
import type { Sheet } from '../file-type';

/** Of one length. A cell is text, a number, a date, true or false, or null. */
type Rows = readonly (readonly unknown[])[];

const ROWS_A_CHUNK = 1024;
// Cells share their text, so a small workbook could otherwise repeat a long one without end.
const [MAX_CELL_CHARACTERS, MAX_LINE_CHARACTERS] = [200, 2000];

function textOf(cell: unknown, alone: boolean): string {
  if (cell instanceof Date) return cell.toJSON()?.replace('Z', '') ?? '';
  // A CSV file that was opened with the wrong delimiter has each line whole in the first column.
  const text = String(cell ?? '')
    .slice(0, alone ? MAX_LINE_CHARACTERS : MAX_CELL_CHARACTERS)
    .replace(/[\r\n]+/g, ' ');
  return alone || !/[",]/.test(text) ? text : `"${text.replaceAll('"', '""')}"`;
}

const lineOf = (row: readonly unknown[]) => row.map((cell) => textOf(cell, row.length === 1)).join(',');

/** Whether some row near the top could be a sample. A sheet of notes or settings has none. */
export function hasNumbers(rows: Rows): boolean {
  return rows.slice(0, 250).some(
    (row) =>
      lineOf(row)
        .split(/[,;\t"]/)
        .filter(isNumber).length >= 3,
  );
}

/** A sheet as CSV, so that it is read by the same rules as any other table. */
export function csvSheet(name: string, rows: Rows): Sheet {
  async function* chunks() {
    const encoder = new TextEncoder();
    for (let start = 0; start < rows.length; start += ROWS_A_CHUNK)
      yield encoder.encode(
        `${rows
          .slice(start, start + ROWS_A_CHUNK)
          .map(lineOf)
          .join('\n')}\n`,
      );
  }
  return { name, size: 10 * rows.length * Math.max(rows[0].length, 4), chunks };
}
