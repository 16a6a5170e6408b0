import { InputError } from '../../base/errors';
import { LIMITS } from '../../base/limits';
import { counted } from '../../base/wording';
import type { Stream } from '../../recording/recording';
import type { Facts } from '../layouts/layout';
import type { DateTimeReader } from './date-time';
import { sensorsOf, type Sensor } from './sensors';
import type { Shape } from './shape';

/** Columns of equal length, in the file's own units. NaN is a missing value. */
export interface Rows {
  time: Float64Array;
  sensors: Partial<Record<Sensor, Stream>>;
  /** Each row's place in its table's `tags`. */
  tagOf: Uint16Array;
}

/** The text cells of a row. Most rows share theirs with many others. */
export interface Tag {
  activity: string;
  subject: string;
  trial: string;
  /** Each device's rows are trials of their own. */
  device: string;
  /** For tables whose rows take turns between sensors. */
  sensor: string;
  /** Whether a model filled the activity in. */
  byModel: boolean;
}

export interface Table extends Rows, Shape {
  path: string;
  tags: Tag[];
  /** Present when `time` was read from date-times, and so is in seconds. */
  dated?: Pick<DateTimeReader, 'epochSeconds' | 'localSeconds' | 'utcOffsetMinutes' | 'offsetChanges'>;
}

/** The tables of one file or folder, the accelerometer's first, and what is known of the tool that wrote them. */
export interface Parsed {
  tables: Table[];
  facts: Facts;
}

export function valueColumns({ sensors }: Rows): Float64Array[] {
  return Object.values(sensors).flat();
}

export function mapStream([x, y, z]: Stream, change: (axis: Float64Array) => Float64Array): Stream {
  return [change(x), change(y), change(z)];
}

/** A view, with no copy. */
export function sliceRows(rows: Rows, start: number, end: number): Rows {
  const sensors: Rows['sensors'] = {};
  for (const sensor of sensorsOf(rows.sensors)) {
    sensors[sensor] = mapStream(rows.sensors[sensor]!, (axis) => axis.subarray(start, end));
  }
  return { time: rows.time.subarray(start, end), sensors, tagOf: rows.tagOf.subarray(start, end) };
}

export function checkTrialCount(count: number): void {
  if (count <= LIMITS.entries) return;
  throw new InputError(`it splits into more than ${counted(LIMITS.entries, 'trial')}, which is the limit.`);
}

/** Views of the stretches that begin at row 0 and at each of `starts`. */
export function cutRows(rows: Rows, starts: readonly number[]): Rows[] {
  checkTrialCount(starts.length + 1);
  return [0, ...starts].map((start, i) => sliceRows(rows, start, starts[i] ?? rows.time.length));
}

/** Closes up the rows whose time is NaN, in place. Marking a row so is how every step drops one. */
export function dropTimeless(rows: Rows): Rows {
  const { time } = rows;
  let first = 0;
  while (first < time.length && !Number.isNaN(time[first])) first++;
  if (first === time.length) return rows;
  let kept = first;
  for (const column of [...valueColumns(rows), rows.tagOf, time]) {
    kept = first;
    for (let i = first; i < time.length; i++) if (!Number.isNaN(time[i])) column[kept++] = column[i];
  }
  return sliceRows(rows, 0, kept);
}

/** Puts rows in the order of `key`, in place. Rows with equal keys keep their order. */
export function sortRows(rows: Rows, key: ArrayLike<number>): void {
  const order = Uint32Array.from(rows.time, (_, i) => i).sort((a, b) => key[a] - key[b] || a - b);
  const scratch = new Float64Array(order.length);
  for (const column of [...valueColumns(rows), rows.tagOf, rows.time]) {
    for (let i = 0; i < order.length; i++) scratch[i] = column[order[i]];
    column.set(scratch);
  }
}
