/** Splits one row into trimmed cells. A delimiter of one space stands for any run of white space. */
export function splitCells(line: string, delimiter: string): string[] {
  // A serial monitor puts an arrow after the time that it adds.
  const text = line.includes(' -> ') ? line.replace(/(?<=^[\d:.]{8,16}) -> /, delimiter) : line;
  const row = delimiter === ' ' ? text.trim().replace(/\s+/g, ' ') : text;
  if (!row.includes('"')) return row.split(delimiter).map((cell) => cell.trim());
  const cells: string[] = [];
  for (let at = 0; at <= row.length;) {
    while (row[at] === ' ') at++;
    let inside = '';
    if (row[at] === '"') {
      let close = row.indexOf('"', at + 1);
      while (close >= 0 && row[close + 1] === '"') close = row.indexOf('"', close + 2);
      if (close >= 0) [inside, at] = [row.slice(at + 1, close).replaceAll('""', '"'), close + 1];
    }
    const found = row.indexOf(delimiter, at);
    const end = found < 0 ? row.length : found;
    cells.push((inside + row.slice(at, end)).trim());
    at = end + 1;
  }
  return cells;
}

/** How spreadsheets, pandas, R and databases write a number that is not there. */
export function isMissing(cell: string): boolean {
  return /^(-?nan|nat|#?n\/?a|<na>|\\n|null|none|nil|undefined|[-–—?]|)$/i.test(cell);
}

export type DecimalMark = '.' | ',';

const PLAIN = {
  '.': /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i,
  ',': /^[+-]?(\d+(,\d*)?|,\d+)(e[+-]?\d+)?$/i,
};
const GROUPED = {
  '.': /^[+-]?[1-9]\d{0,2}([,'’\s]\d{3})+(\.\d*)?$/,
  ',': /^[+-]?[1-9]\d{0,2}([.'’\s]\d{3})+(,\d*)?$/,
};

/** Takes off what spreadsheets put round a number to keep it as text, and mends typographic signs. */
function bare(cell: string): string {
  return cell
    .replace(/^="(.*)"$|^'(.*)$/, '$1$2')
    .replace(/[−–]/g, '-')
    .trim();
}

/**
 * NaN if the cell is no number. `1,234` where decimals follow a point could be a slip as well as a thousand,
 * so it counts only when `thousands` says that large values are expected.
 */
export function parseNumber(cell: string, mark: DecimalMark, thousands = false): number {
  let text = PLAIN[mark].test(cell) ? cell : bare(cell);
  if (text !== cell || !PLAIN[mark].test(text)) {
    if (GROUPED[mark].test(text) && (thousands || text.includes(mark))) {
      text = text.replace(mark === '.' ? /[,'’\s]/g : /[.'’\s]/g, '');
    } else if (!PLAIN[mark].test(text)) return NaN;
  }
  const value = Number(mark === ',' ? text.replace(',', '.') : text);
  return Number.isFinite(value) ? value : NaN;
}

export function isNumber(cell: string): boolean {
  return !Number.isNaN(parseNumber(cell, '.', true)) || !Number.isNaN(parseNumber(cell, ',', true));
}

/** The mark that more of these cells need. Undefined if none has decimals. */
export function decimalMarkOf(cells: readonly string[]): DecimalMark | undefined {
  const needs = (mark: DecimalMark) => (cell: string) =>
    cell.includes(mark) && !Number.isNaN(parseNumber(cell, mark));
  const commas = cells.filter(needs(',')).length;
  const points = commas === 0 ? Number(cells.some(needs('.'))) : cells.filter(needs('.')).length;
  return commas > points ? ',' : points > 0 ? '.' : undefined;
}
