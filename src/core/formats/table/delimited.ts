import { LIMITS } from '../../base/limits';
import { counted } from '../../base/wording';
import { fileError, listed } from '../notes';
import { warnOfGuessedText, type Text } from '../text/text';
import { TableBuilder } from './builder';
import { splitCells } from './cells';
import { meaningOf } from './headings';
import type { TableContext } from './placing';
import { scanRows, type ScanPlan } from './scan';
import { isBlank, isComment, sniff, type Sniffed } from './sniff';
import type { Table } from './table';

const [LF, CR, SPACE, QUOTE, SEMICOLON] = [10, 13, 32, 34, 59];
const SNIFF_LINES = 250;
const encoder = new TextEncoder();

const isLineEnd = (byte: number) => byte === LF || byte === CR;
const tooLong = (path: string, line: number) =>
  fileError(path, `the line is longer than ${LIMITS.lineBytes / 2 ** 20} MiB, which is the limit.`, line);

const isHeader = (cells: string[]) =>
  cells.length >= 3 &&
  !cells.some((cell) => /^[-+.\d]/.test(cell)) &&
  cells.some((cell) => cell && meaningOf(cell) && meaningOf(cell)!.kind !== 'text');

/** Where the line from `start` ends, and where the next begins. */
function lineFrom(bytes: Uint8Array, start: number): { end: number; next: number } {
  let end = start;
  while (end < bytes.length && !isLineEnd(bytes[end])) end++;
  return { end, next: end + (bytes[end] === CR && bytes[end + 1] === LF ? 2 : 1) };
}

/** Turns a table's bytes into rows: ordinary ones by `scanRows`, and the rest one at a time. */
export class RowReader {
  private bytesDone = 0;
  private readonly builder: TableBuilder;
  private readonly plan: ScanPlan;
  private line: number;
  private hasRows = false;
  private guessedText = false;
  /** Whether the header of another table has come, after which nothing is read. */
  private ended = false;
  /** A row with too few cells. It is forgiven if it turns out to be the last. */
  private short?: { line: number; cells: number };

  constructor(
    private readonly sniffed: Sniffed,
    private readonly context: TableContext,
    private readonly text: Pick<Text, 'size' | 'decode'>,
  ) {
    this.builder = new TableBuilder(context.path, sniffed.shape, sniffed.firstRows);
    this.plan = {
      delimiter: sniffed.delimiter.charCodeAt(0),
      width: 0,
      texts: [],
      rowEnd: sniffed.closed ? SEMICOLON : -1,
      maxRowBytes: LIMITS.lineBytes,
    };
    this.line = sniffed.skipLines + 1;
  }

  /** Reads the whole rows in `bytes`, and returns what is left over. */
  take(bytes: Uint8Array, last: boolean): Uint8Array {
    const { builder, plan } = this;
    // A CR at the very end may be half of a CR LF.
    let end = bytes.length - (!last && bytes.at(-1) === CR ? 1 : 0);
    while (end > 0 && !isLineEnd(bytes[end - 1])) end--;
    let at = 0;
    while (at < end && !this.ended) {
      if (builder.count === builder.tagOf.length) this.makeRoom(at);
      if (plan.width > 0 && !this.short) {
        const before = builder.count;
        at = scanRows(bytes, at, end, plan, builder);
        this.line += builder.count - before;
        if (at === end || builder.count === builder.tagOf.length) continue;
      }
      const next = this.takeOne(bytes, at, end, last);
      if (next === undefined) break;
      at = next;
    }
    if (this.ended) return bytes.subarray(bytes.length);
    this.bytesDone += at;
    if (at < end && (last || bytes.length - at > LIMITS.lineBytes)) {
      throw fileError(this.context.path, 'a quotation mark opens a cell and nothing closes it.', this.line);
    }
    if (bytes.length - at > LIMITS.lineBytes + 1) throw tooLong(this.context.path, this.line);
    return bytes.subarray(at);
  }

  private makeRoom(at: number): void {
    const { count } = this.builder;
    const done = this.bytesDone + at;
    // The first rows show how long a row is. Later ones may be shorter, as when the phone is put down.
    const expected = count === 0 ? 256 : count + (1.3 * Math.max(this.text.size - done, 0) * count) / done;
    this.builder.reserve(Math.ceil(Math.max(expected, count * 1.25)));
  }

  /** Returns where the next row starts, or undefined if a quoted cell runs past `limit`. */
  private takeOne(bytes: Uint8Array, start: number, limit: number, last: boolean): number | undefined {
    let [end, lines, inQuotes, cellStart] = [start, 1, false, true];
    for (; end < limit && (inQuotes || !isLineEnd(bytes[end])); end++) {
      const byte = bytes[end];
      if (byte === QUOTE && (inQuotes || cellStart || bytes[end - 1] === QUOTE)) inQuotes = !inQuotes;
      else if (byte === LF) lines++;
      cellStart = byte === this.plan.delimiter || (cellStart && byte === SPACE);
    }
    if (end === limit) return undefined;
    if (end - start > LIMITS.lineBytes) throw tooLong(this.context.path, this.line);
    const { text, guessed } = this.text.decode(bytes.subarray(start, end));
    // Where a semicolon closes each row, two may share a line.
    for (const row of this.sniffed.closed ? text.split(';') : [text]) {
      if (this.builder.count === this.builder.tagOf.length) this.makeRoom(end);
      this.addRow(row, guessed, last && end === limit - 1);
    }
    this.line += lines;
    return lineFrom(bytes, end).next;
  }

  /** `unended` is for a last row with no line end of its own, which a crash may have cut anywhere. */
  private addRow(text: string, guessed: boolean, unended: boolean): void {
    const { builder, plan, sniffed, line } = this;
    const { path, notes } = this.context;
    // Old DOS programs end a file with Ctrl-Z.
    const cells = splitCells(text.replace('\x1a', ''), sniffed.delimiter);
    if (isBlank(cells) || (isComment(text) && builder.numbers[0] !== undefined)) return;
    const { headings, texts } = builder.columns;
    const mismatch = (count: number, at: number, advice = '') =>
      fileError(
        path,
        `the row has ${counted(count, 'cell')}, where ${headings.length} were expected.${advice}`,
        at,
      );
    const repeats = sniffed.header.length > 0 && sniffed.header.every((heading, i) => heading === cells[i]);
    if (!repeats && this.hasRows && isHeader(cells)) {
      notes.warn(
        `Left out a second table, from line ${line}: ${listed(cells)}. To read it, give it a file of its own.`,
      );
      [this.ended, this.short] = [true, undefined];
      return;
    }
    if (this.short) throw mismatch(this.short.cells, this.short.line);
    if (repeats) return;
    if (
      cells.length <= builder.lastNumberColumn ||
      (unended && cells.length < Math.min(plan.width, headings.length))
    ) {
      if (!isComment(text)) this.short = { line, cells: cells.length };
      return;
    }
    if (!isBlank(cells.slice(headings.length))) {
      const advice =
        sniffed.delimiter === ','
          ? ' If its numbers have decimal commas, save it with semicolons between cells.'
          : '';
      throw mismatch(cells.length, line, advice);
    }
    builder.add(cells, line);
    this.hasRows = true;

    const textColumns = Object.values(texts);
    const accented =
      guessed && !this.guessedText && textColumns.find((column) => /[^ -~]/.test(cells[column] ?? ''));
    if (typeof accented === 'number') {
      warnOfGuessedText(cells[accented], notes);
      this.guessedText = true;
    }
    // Rows like this one can now be scanned, if its text can be matched byte for byte.
    const plain = textColumns.every(
      (column) =>
        column < cells.length && !/["\r\n]/.test(cells[column]) && !cells[column].includes(sniffed.delimiter),
    );
    plan.width = plain && !builder.dates && !text.includes('"') ? cells.length : 0;
    if (plan.width === 0) return;
    for (const column of textColumns) plan.texts[column] = encoder.encode(cells[column]);
    for (let column = headings.length; column < cells.length; column++)
      plan.texts[column] = new Uint8Array(0);
  }

  /** Views of the rows so far. */
  rows(): Table {
    return this.builder.finish();
  }

  /** Lets the next rows take the place of those so far. */
  clear(): void {
    this.builder.tagOf.fill(0);
    this.builder.count = 0;
  }

  finish(): Table {
    if (this.short)
      this.context.notes.warn(`Left out line ${this.short.line}, the last, which is cut short.`);
    return this.rows();
  }
}

/** Works out a table's shape from its first lines. `feed` then gives a reader all its rows, a chunk at a time, and shows those that it holds. */
export async function openDelimited(text: Text, context: TableContext) {
  const { head, rest } = text;
  let [bytes, buffer] = [head, new Uint8Array(0)];
  let ended = false;
  const readMore = async () => {
    const { done, value } = await rest.next();
    ended = done === true;
    const chunk = ended ? Uint8Array.of(LF) : value;
    const length = bytes.length + chunk.length;
    // One buffer serves throughout, since each new one would linger until a garbage collection.
    if (buffer.length < length) buffer = new Uint8Array(2 * length);
    buffer.set(bytes);
    buffer.set(chunk, bytes.length);
    bytes = buffer.subarray(0, length);
  };

  const lines: string[] = [];
  const starts = [0];
  while (lines.length < SNIFF_LINES && starts.at(-1)! < 4 * LIMITS.lineBytes) {
    const start = starts.at(-1)!;
    const { end, next } = lineFrom(bytes, start);
    if (end - start > LIMITS.lineBytes) throw tooLong(context.path, lines.length + 1);
    if (end >= bytes.length - 1 && !ended) await readMore();
    else if (start >= bytes.length) break;
    else {
      lines.push(text.decode(bytes.subarray(start, end)).text);
      starts.push(next);
    }
  }

  const sniffed = sniff(lines, context);
  async function* feed(reader: RowReader): AsyncGenerator<Table> {
    for (bytes = bytes.subarray(starts[sniffed.skipLines]); ; await readMore()) {
      bytes = reader.take(bytes, ended);
      yield reader.rows();
      if (ended) return;
    }
  }
  return { sniffed, feed };
}

/** Reads CSV and its kin. */
export async function readDelimited(text: Text, context: TableContext): Promise<Table> {
  const { sniffed, feed } = await openDelimited(text, context);
  const reader = new RowReader(sniffed, context, text);
  const chunks = feed(reader);
  while (!(await chunks.next()).done);
  return reader.finish();
}
