import { fileError } from '../notes';
import { SAMPLE_ROWS } from './builder';
import { isMissing, isNumber, parseNumber, splitCells } from './cells';
import { isDateTime } from './date-time';
import { meaningOf, unitNamed } from './headings';
import { chooseLayout, type Layout } from './layout';
import type { TableContext } from './placing';

const DELIMITERS = ['\t', ';', ',', '|', ' '];
const MAX_TITLE_LINES = 100;

const ACC = ['acc_x', 'acc_y', 'acc_z'];
const GYRO = ['gyro_x', 'gyro_y', 'gyro_z'];

export interface Sniffed {
  delimiter: string;
  layout: Layout;
  firstRows: string[][];
  /** Lines before the first row of data. */
  skipLines: number;
  /** The header's cells, to know it again where files were joined end to end. */
  header: string[];
}

export const isComment = (line: string) => /^\s*(#|\/\/)/.test(line);
export const isBlank = (cells: readonly string[]) => cells.every((cell) => cell === '');

function isDataRow(cells: string[]): boolean {
  const values = cells.filter((cell) => isNumber(cell) || isDateTime(cell)).length;
  return values >= 3 && 2 * values >= cells.filter((cell) => !isMissing(cell)).length;
}

/** The first line that names three axes, or failing that the first row of numbers. Titles above it are passed over. */
function findStart(lines: string[]): { at: number; delimiter: string; kind: 'header' | 'data' } | undefined {
  for (let at = 0, seen = 0; at < lines.length && seen < MAX_TITLE_LINES; at++) {
    if (lines[at].trim() === '') continue;
    seen++;
    const splits = DELIMITERS.map((delimiter) => ({
      delimiter,
      cells: splitCells(lines[at], delimiter).slice(0, 2000),
    }));
    const axesIn = (cells: string[]) => cells.filter((cell) => meaningOf(cell)?.kind === 'axis').length;
    const below = lines.slice(at + 1, at + 12).filter((line) => line.trim() !== '');
    const header = splits.find(({ delimiter, cells }) => {
      if (cells.length < 3 || axesIn(cells) < 3) return false;
      // A title such as "Walking, axes x, y, z" names axes too, but has a better header beneath it.
      return !below
        .slice(0, 3)
        .some(
          (line) =>
            !isDataRow(splitCells(line, delimiter)) &&
            DELIMITERS.some((other) => axesIn(splitCells(line, other).slice(0, 2000)) >= 3),
        );
    });
    if (header) return { at, delimiter: header.delimiter, kind: 'header' };
    const isData = (line: string, delimiter: string) =>
      !isComment(line) && isDataRow(splitCells(line, delimiter).slice(0, 2000));
    const data = DELIMITERS.find((delimiter) =>
      [lines[at], ...below.slice(0, 1)].every((line) => isData(line, delimiter)),
    );
    if (data) return { at, delimiter: data, kind: 'data' };
  }
  return undefined;
}

/** Names the columns of a table without a header, where the pull of gravity shows which are acceleration. */
function assumeHeadings(rows: string[][], width: number, { notes, overrides }: TableContext): string[] {
  const value = (cell = '') => parseNumber(cell.replace(',', '.'), '.');
  const feelsGravity = (first: number) =>
    rows.filter((row) => Math.abs(Math.hypot(...row.slice(first, first + 3).map(value)) - 11) < 6).length >
    rows.length / 2;
  if (overrides.columns?.acc_x !== undefined) return [];
  if (width === 7 && feelsGravity(4) && !feelsGravity(1))
    return ['time', ...GYRO, 'total_x', 'total_y', 'total_z'];
  const rising = rows.every((row, i) => i === 0 || value(row[0]) >= value(rows[i - 1][0]));
  if (!rising || !(width === 4 || (width === 7 && feelsGravity(1) && !feelsGravity(4)))) return [];
  const assumed = ['time', ...ACC, ...GYRO].slice(0, width);
  notes.warn(`There is no header, so the columns were taken to be ${assumed.join(', ')}.`);
  return assumed;
}

/** Works out a table's delimiter, header and columns from its first lines. */
export function sniff(lines: string[], context: TableContext): Sniffed {
  const start = findStart(lines);
  const firstLine = lines.findIndex((line) => line.trim() !== '');
  if (firstLine < 0) throw fileError(context.path, 'the file is empty.');
  const widest = (line: string) =>
    DELIMITERS.slice(0, -1).reduce((a, b) =>
      splitCells(line, b).length > splitCells(line, a).length ? b : a,
    );
  const delimiter = start?.delimiter ?? widest(lines[firstLine]);
  const cellsAt = (at: number) => splitCells(lines[at].replace(/^\s*(#|\/\/)+\s*(?=\p{L})/u, ''), delimiter);

  let headerAt = start?.at ?? firstLine;
  if (start?.kind === 'data') {
    // Headings that mean nothing to us are still a header, which the user can map.
    headerAt = lines.findLastIndex((_, at) => at < start.at && !isBlank(cellsAt(at)));
    const filled = (at: number) => cellsAt(at).filter(Boolean).length;
    if (headerAt >= 0 && (filled(headerAt) < filled(start.at) - 1 || isDataRow(cellsAt(headerAt))))
      headerAt = -1;
  }
  const header = headerAt < 0 ? [] : cellsAt(headerAt);
  let skipLines = headerAt < 0 ? start!.at : headerAt + 1;
  let headings = header;
  const next = skipLines < lines.length ? cellsAt(skipLines) : [];
  if (headerAt >= 0 && !next.some(isNumber) && next.filter(unitNamed).length >= 3) {
    headings = header.map((heading, i) =>
      unitNamed(next[i] ?? '') ? `${heading} (${unitNamed(next[i])})` : heading,
    );
    skipLines++;
  }

  const firstRows: string[][] = [];
  for (let at = skipLines; at < lines.length && firstRows.length < SAMPLE_ROWS; at++) {
    const cells = splitCells(lines[at], delimiter);
    if (!isBlank(cells) && !isComment(lines[at])) firstRows.push(cells);
  }
  if (headerAt >= 0)
    return { delimiter, firstRows, skipLines, header, layout: chooseLayout(headings, firstRows, context) };
  const width = firstRows[0].findLastIndex(Boolean) + 1;
  const numbered = Array.from({ length: width }, (_, column) => String(column + 1));
  const layout = chooseLayout(numbered, firstRows, context, assumeHeadings(firstRows, width, context));
  return { delimiter, firstRows, skipLines, header, layout };
}
