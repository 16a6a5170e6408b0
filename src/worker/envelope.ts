import { GAP_SECONDS, streamsOf, type Interval, type StreamName } from '../core/recording/recording';
import type { Chunk } from '../platform/storage/entries';

/** Points to plot. A null breaks the line at a gap. */
export interface Envelope {
  time: number[];
  streams: Partial<Record<StreamName, (number | null)[][]>>;
}

/** The first sample at or after `seconds`. */
export function indexAt(time: Float64Array, seconds: number): number {
  let [low, high] = [0, time.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (time[middle] < seconds) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** The lowest and highest of some values, in the order that they came. */
function extremes(values: Float64Array, from: number, to: number): number[] {
  let [low, high] = [from, from];
  for (let i = from + 1; i < to; i++) {
    if (values[i] < values[low]) low = i;
    if (values[i] > values[high]) high = i;
  }
  return [values[Math.min(low, high)], values[Math.max(low, high)]];
}

/** Thins a stretch to two points for each of `buckets` slices of time, keeping every peak. */
export function envelopeOf({ time, streams }: Chunk, view: Interval, buckets: number): Envelope {
  const names = streamsOf(streams);
  const envelope: Envelope = {
    time: [],
    streams: Object.fromEntries(names.map((name) => [name, [[], [], []]])),
  };
  const add = (times: number[], pick: (values: Float64Array) => (number | null)[]) => {
    envelope.time.push(...times);
    for (const name of names)
      streams[name]!.forEach((values, axis) => envelope.streams[name]![axis].push(...pick(values)));
  };
  const end = Math.min(indexAt(time, view.end) + 1, time.length);
  const bucketSeconds = (view.end - view.start) / buckets;
  for (let from = indexAt(time, view.start); from < end;) {
    const to = Math.min(Math.max(indexAt(time, time[from] + bucketSeconds), from + 1), end);
    if (to - from === 1) add([time[from]], (values) => [values[from]]);
    else add([time[from], time[to - 1]], (values) => extremes(values, from, to));
    if (to < end && time[to] - time[to - 1] > GAP_SECONDS) add([(time[to] + time[to - 1]) / 2], () => [null]);
    from = to;
  }
  return envelope;
}
