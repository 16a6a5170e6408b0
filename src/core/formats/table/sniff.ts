import { fileError } from '../notes';
import { SAMPLE_ROWS } from './builder';
import { isMissing, isNumber, splitCells } from './cells';
import { isDateTime } from './date-time';
import { meaningOf, unitNamed } from './headings';
import type { TableContext } from './placing';
import { shapeOf, type Shape } from './shape';

const DELIMITERS = ['\t', ';', ',', '|', ' '];
const MAX_TITLE_LINES = 100;

export interface Sniffed {
  delimiter: string;
  /** Whether each row is closed by a semicolon. */
  closed: boolean;
  shape: Shape;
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

/** What parts a line's cells, if it is a row of data. */
export const delimiterOfRow = (line: string) =>
  isComment(line) ? undefined : DELIMITERS.find((one) => isDataRow(splitCells(line, one).slice(0, 2000)));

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

  const rowsFrom = (from: number) => {
    const rows: string[] = [];
    for (let at = from; at < lines.length && rows.length < SAMPLE_ROWS; at++)
      if (!/^[\s,;|"]*$/.test(lines[at]) && !isComment(lines[at])) rows.push(lines[at]);
    const closed = delimiter === ',' && rows.length > 0 && rows.every((row) => /[\d,];\s*$/.test(row));
    return { closed, rows: rows.map((row) => splitCells(closed ? row.split(';')[0] : row, delimiter)) };
  };
  // Some loggers pad the lines above their table with zero bytes.
  const above = (end: number, header = -1) =>
    lines
      .filter((line, at) => at < end && at !== header && line.trim() !== '')
      .join('\n')
      .replaceAll('\0', '');

  let headerAt = start?.at ?? firstLine;
  if (start?.kind === 'data') {
    // Headings that mean nothing to us are still a header, which the user can map.
    headerAt = lines.findLastIndex((_, at) => at < start.at && !isBlank(cellsAt(at)));
    const filled = (at: number) => cellsAt(at).filter(Boolean).length;
    const isTitle = (at: number) => filled(at) < Math.max(filled(start.at) - 1, 3) || isDataRow(cellsAt(at));
    if (headerAt >= 0 && isTitle(headerAt)) headerAt = -1;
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
  // A header that is itself a comment may have more below it, and a line that announces the data.
  const commented = headerAt >= 0 && isComment(lines[headerAt]);
  while (
    skipLines < lines.length &&
    (/^@data\W*$/i.test(lines[skipLines]) || (commented && /^\s*(#|\/\/|$)/.test(lines[skipLines])))
  )
    skipLines++;

  const { closed, rows } = rowsFrom(skipLines);
  const shape = shapeOf({ preamble: above(skipLines, headerAt), headings, rows }, context);
  const { captionRows = 0 } = shape;
  for (let left = captionRows; left > 0; skipLines++) if (lines[skipLines].trim() !== '') left--;
  return { delimiter, closed, firstRows: rows.slice(captionRows), skipLines, header, shape };
}
