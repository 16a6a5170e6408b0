import { isInputError } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { counted } from '../../base/wording';
import { normaliseLabel, UNKNOWN } from '../../recording/labels';
import { chunksOf } from '../archive/entry';
import { readSmallText } from '../bundles/side-files';
import { unguardCell } from '../csv';
import { recordsOf } from '../manifest/parse';
import { fileError, Notes, quoted } from '../notes';
import type { Source } from '../source';
import { parseNumber, splitCells } from '../table/cells';
import { startIn } from '../table/date-time';
import { isComment } from '../table/sniff';

/** Seconds from a recording's first sample, or milliseconds since 1970 by a clock that may name its offset from UTC. */
export type Moment = { seconds: number } | { wallMs: number; utcOffsetMinutes?: number };

export interface IntervalRow {
  line: number;
  start: Moment;
  end: Moment;
  /** Empty for a stretch that is left unlabelled. */
  label: string;
  labelledBy?: 'model';
  /** The title of its recording, where the file says. */
  recording?: string;
}

export interface IntervalFile {
  path: string;
  rows: IntervalRow[];
}

const HEADINGS = {
  start: /^(start|from|begin|onset)(time|at|s|sec|seconds)?$/,
  end: /^(end|to|stop|offset)(time|at|s|sec|seconds)?$/,
  label: /^(activity|label|annotation|class|behaviou?r)$/,
  labelledBy: /^labell?edby$/,
  recording: /^recording$/,
};
type Column = keyof typeof HEADINGS;

const DELIMITERS = ['\t', ';', ',', '|'];
const MOST_TITLE_LINES = 20;
const MOST_FAULTS_TOLD = 10;

/** One error for some faulty lines, each with its cause. */
export function faultsError(path: string, faults: readonly { line: number; cause: string }[]): Error {
  const [first, ...rest] = faults.toSorted((a, b) => a.line - b.line);
  const more = rest
    .slice(0, MOST_FAULTS_TOLD - 1)
    .map(({ line, cause }) => `\n${fileError(path, cause, line).message}`);
  const untold = rest.length - more.length;
  return fileError(
    path,
    first.cause + more.join('') + (untold > 0 ? `\n… and ${counted(untold, 'more line')}.` : ''),
    first.line,
  );
}

function momentIn(cell = ''): Moment | undefined {
  const seconds = parseNumber(cell, /,\d*$/.test(cell) ? ',' : '.');
  if (!Number.isNaN(seconds)) return { seconds };
  const { epochSeconds, localSeconds, utcOffsetMinutes } = startIn(cell) ?? {};
  const wallSeconds = localSeconds ?? (epochSeconds ?? NaN) + 60 * (utcOffsetMinutes ?? 0);
  return Number.isNaN(wallSeconds) ? undefined : { wallMs: 1000 * wallSeconds, utcOffsetMinutes };
}

/** Where the rows begin, and their columns: by a header, or else in Audacity's order. */
function layoutOf(lines: readonly string[]) {
  const splits = lines.flatMap((line, at) =>
    DELIMITERS.map((delimiter) => ({ at, delimiter, cells: splitCells(line, delimiter) })),
  );
  for (const { at, delimiter, cells } of splits) {
    const keys = cells.map((cell) => cell.toLowerCase().replace(/[^a-z]/g, ''));
    const placeOf = (column: Column) => keys.findIndex((key) => HEADINGS[column].test(key));
    if (Math.min(placeOf('start'), placeOf('end'), placeOf('label')) >= 0)
      return { from: at + 1, delimiter, placeOf, header: cells };
  }
  // One time is enough, so that a first row with a slip in it is not taken for a title.
  const first = splits.find(
    ({ cells }) => cells.length >= 3 && cells.slice(0, 2).some(momentIn) && !momentIn(cells[3]),
  );
  const placeOf = (column: Column) => ['start', 'end', 'label'].indexOf(column);
  return first && { from: first.at, delimiter: first.delimiter, placeOf, header: undefined };
}

/** Reads `start,end,activity` as CSV and its kin, or Audacity's labels. Throws with every line that it cannot read. */
export function parseIntervals(text: string, path: string): IntervalFile {
  const body = text.replace(/^\ufeff/, '').replace(/\r\n?/g, '\n');
  const layout = layoutOf(body.split('\n', MOST_TITLE_LINES));
  if (!layout) throw fileError(path, 'no intervals were found. Head the columns start, end and activity.');
  const { from, delimiter, placeOf, header } = layout;
  const places = new Map((Object.keys(HEADINGS) as Column[]).map((column) => [column, placeOf(column)]));
  const [rows, faults] = [[] as IntervalRow[], [] as { line: number; cause: string }[]];
  let next = from + 1;
  for (const record of recordsOf(body.split('\n').slice(from).join('\n'), delimiter)) {
    const [line, cells] = [next, splitCells(record, delimiter)];
    next += record.split('\n').length;
    // Audacity puts a label's frequencies on a line of their own, after a backslash.
    if (
      !cells.some(Boolean) ||
      cells[0] === '\\' ||
      (isComment(record) && !cells.some(momentIn)) ||
      cells.join() === header?.join()
    )
      continue;
    if (rows.length + faults.length === LIMITS.intervals)
      throw fileError(path, `it has more than ${counted(LIMITS.intervals, 'interval')}, which is the limit.`);
    const cellAt = (column: Column) => unguardCell(cells[places.get(column)!] ?? '');
    const [start, end] = [momentIn(cellAt('start')), momentIn(cellAt('end'))];
    const refuse = (cause: string) => faults.push({ line, cause });
    if (cells.slice(header?.length ?? 3).some(Boolean))
      refuse(`the row has ${counted(cells.length, 'cell')}, where ${header?.length ?? 3} were expected.`);
    else if (!start || !end)
      refuse(
        `${quoted(cellAt(start ? 'end' : 'start'))} is neither seconds nor a time such as 2026-03-01T09:30:00+01:00.`,
      );
    else {
      try {
        const label = normaliseLabel(cellAt('label').replace(/^(NaN|#?N\/?A|NULL)$/, ''));
        rows.push({
          ...{ line, start, end, label: label === UNKNOWN ? '' : label },
          ...(cellAt('labelledBy').toLowerCase() === 'model' && { labelledBy: 'model' }),
          ...(cellAt('recording') && { recording: cellAt('recording') }),
        });
      } catch (error) {
        if (!isInputError(error)) throw error;
        refuse(error.message.replace(/^T/, 't'));
      }
    }
  }
  if (faults.length > 0) throw faultsError(path, faults);
  if (rows.length === 0) throw fileError(path, 'it has a header but no intervals.');
  return { path, rows };
}

/** The same from a file, in any encoding that a table may have. */
export async function readIntervals(source: Source): Promise<IntervalFile> {
  const { path, size } = source;
  const chunks = () => chunksOf(source, 0, Math.max(size, 1), Math.max(size, 1));
  return parseIntervals(await readSmallText({ path, size, chunks }, new Notes()), path);
}
