// Samples as rows of one array. Objects that are kept for a minute, or sent to a worker by the hundred, outlive
// collections of garbage, and the engine answers that by growing its heap.
import { STREAM_NAMES, type Sample } from './recording';

/** A time, and then x, y and z of each stream. Those of a stream that the sample lacks are NaN. */
export const ROW_LENGTH = 1 + 3 * STREAM_NAMES.length;

export function writeRow(rows: Float64Array, row: number, sample: Sample): void {
  let at = row * ROW_LENGTH;
  rows[at++] = sample.time;
  for (const name of STREAM_NAMES)
    for (let axis = 0; axis < 3; axis++) rows[at++] = sample[name]?.[axis] ?? NaN;
}

export function* samplesIn(rows: Float64Array): Generator<Sample> {
  for (let at = 0; at < rows.length;) {
    const sample: Sample = { time: rows[at++] };
    for (const name of STREAM_NAMES) {
      if (!Number.isNaN(rows[at])) sample[name] = [rows[at], rows[at + 1], rows[at + 2]];
      at += 3;
    }
    yield sample;
  }
}
