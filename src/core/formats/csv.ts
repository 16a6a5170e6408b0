export type Cell = string | number | null;

// A spreadsheet runs a cell that starts with one of these as a formula, unless an apostrophe comes first.
// Text that already starts with apostrophes gets one more, so that reading can always take one off.
const FORMULA = /^'*[=+\-@\t\r]/;

export function writeCell(cell: Cell): string {
  if (typeof cell !== 'string') return cell === null ? '' : String(cell);
  const text = FORMULA.test(cell) ? `'${cell}` : cell;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

/** Undoes the apostrophe that `writeCell` puts before a formula. */
export function unguardCell(text: string): string {
  return text.startsWith("'") && FORMULA.test(text) ? text.slice(1) : text;
}

export function writeRow(cells: readonly Cell[]): string {
  return cells.map(writeCell).join(',') + '\n';
}

/** CSV in which text stays text in a spreadsheet, and numbers keep every digit. */
export function writeTable(rows: Iterable<readonly Cell[]>): string {
  return Array.from(rows, writeRow).join('');
}
