import { joinBytes, type Entry } from '../archive/entry';
import { fileError, Notes } from '../notes';
import { allZeroRuns, type Run } from '../physics/sleep';
import type { Samples } from '../physics/survey';
import { openDelimited, RowReader } from '../table/delimited';
import type { TableContext } from '../table/placing';
import { sensorsOf, type Sensor } from '../table/sensors';
import { sliceRows, valueColumns, type Rows, type Table } from '../table/table';
import type { Text } from '../text/text';

/** Thrown for a file whose rows need mending, or for any other reason cannot be taken a few at a time. */
export class NeedsWhole extends Error {}

const LF = Uint8Array.of(10);
const MOST_ZERO_RUNS = 100_000;

/** Rows `start` up to `end`, in the file's own numbers, in pieces. Each is a view, good until the next is asked for. */
export type ReadRows = (start: number, end: number) => AsyncGenerator<Samples>;

/** What one pass over a table keeps. */
export interface Skimmed {
  /** Every row's time and tag, and no sensor. */
  table: Table;
  zeroRuns(sensor: Sensor): Run[];
  /** Its times mean nothing, since a date can only be read after those before it. */
  anywhere: ReadRows;
  /** Quickest when each call goes on from the last. */
  inOrder: ReadRows;
}

/** Where the rows of one chunk of the file end. */
interface Edge {
  row: number;
  byte: number;
}

function checkSound(rows: Rows, timed: boolean, timeBefore: number): void {
  const { time } = rows;
  for (let i = 0, previous = timeBefore; timed && i < time.length; previous = time[i++])
    if (!(time[i] > previous)) throw new NeedsWhole();
  for (const values of valueColumns(rows))
    for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) throw new NeedsWhole();
}

function addRuns(runs: Run[], found: Run[], firstRow: number): void {
  for (const [start, end] of found) {
    const last = runs.at(-1);
    if (last?.[1] === firstRow + start) last[1] = firstRow + end;
    else if (runs.push([firstRow + start, firstRow + end]) > MOST_ZERO_RUNS) throw new NeedsWhole();
  }
}

/** With `skips`, it parses only the blocks that hold the rows asked for. */
function rereader(entry: Entry, edges: Edge[], newReader: () => RowReader, skips: boolean): ReadRows {
  let [reader, next] = [newReader(), 0];
  let latest: Rows;
  const buffer = new Uint8Array(
    edges.reduce((most, { byte }, i) => Math.max(most, byte - edges[Math.max(i - 1, 0)].byte), 0),
  );

  async function block(place: number): Promise<Rows> {
    if (place + 1 < next) [reader, next] = [newReader(), 0];
    if (skips) next = Math.max(next, place);
    for (; next <= place; next++) {
      const [from, to] = [edges[next], edges[next + 1]];
      const bytes = await entry.read!(from.byte, Math.min(to.byte, entry.size), buffer);
      reader.clear();
      const last = next + 2 === edges.length;
      reader.take(last || bytes.at(-1) !== LF[0] ? joinBytes([bytes, LF]) : bytes, last);
      latest = reader.finish();
      if (latest.time.length < to.row - from.row)
        throw fileError(entry.path, 'it changed while it was being read.');
    }
    return latest;
  }

  return async function* (start, end) {
    let place = edges.findIndex(({ row }) => row > start) - 1;
    for (; edges[place].row < end; place++) {
      const [first, last] = [edges[place].row, Math.min(end, edges[place + 1].row)];
      if (last > first) yield sliceRows(await block(place), Math.max(start - first, 0), last - first);
    }
  };
}

/** Reads a table once, and keeps only what it takes to read any of its rows again. */
export async function skim(entry: Entry, text: Text, context: TableContext): Promise<Skimmed> {
  // Text that was recoded has lost its places in the file.
  if (context.notes.decisions.some(({ topic }) => topic === 'encoding')) throw new NeedsWhole();
  const { sniffed, feed } = await openDelimited(text, context);
  const { columns } = sniffed.shape;
  const readerWith = (notes: Notes) =>
    new RowReader(sniffed, { ...context, notes }, { size: 0, decode: text.decode });
  // A number takes two bytes at least, and room that is never written costs no memory.
  const room = Math.ceil(entry.size / (6 * sensorsOf(columns.sensors).length));
  const [time, tagOf] = [new Float64Array(room), new Uint16Array(room)];
  // By column, since what sensor those are may yet be judged otherwise.
  const runs: Run[][] = columns.headings.map(() => []);
  const zeroRuns = (sensor: Sensor) => runs[columns.sensors[sensor]!.columns[0]];
  const edges: Edge[] = [{ row: 0, byte: 0 }];
  let count = 0;

  const reader = readerWith(context.notes);
  await feed(reader, () => {
    const rows = reader.rows();
    checkSound(rows, columns.time !== undefined, count > 0 ? time[count - 1] : -Infinity);
    for (const sensor of sensorsOf(rows.sensors))
      addRuns(zeroRuns(sensor), allZeroRuns(rows.sensors[sensor]!), count);
    time.set(rows.time, count);
    tagOf.set(rows.tagOf, count);
    count += rows.time.length;
    edges.push({ row: count, byte: reader.bytesDone });
    reader.clear();
  });
  // The reader began below the header, and was given one more line end than the file has.
  for (const edge of edges) edge.byte += entry.size + LF.length - reader.bytesDone;
  const again = (skips: boolean) => rereader(entry, edges, () => readerWith(new Notes()), skips);
  return {
    table: {
      ...reader.finish(),
      time: time.subarray(0, count),
      tagOf: tagOf.subarray(0, count),
      sensors: {},
    },
    zeroRuns,
    anywhere: again(true),
    inOrder: again(false),
  };
}
