import { streamsOf, type Stream } from '../../core/recording/recording';
import { emptyStream } from '../../core/recording/samples';
import type { Chunk, Scale } from './entries';

/** Copies samples `from` up to `to`. A view would drag its whole buffer into storage. */
export function sliceChunk({ time, streams }: Chunk, from: number, to: number): Chunk {
  const slice = ([x, y, z]: Stream): Stream => [x.slice(from, to), y.slice(from, to), z.slice(from, to)];
  return {
    time: time.slice(from, to),
    streams: Object.fromEntries(streamsOf(streams).map((name) => [name, slice(streams[name]!)])),
  };
}

/** A stream that wakes late reads zero until then, which is what the phone reported for it. */
export function joinChunks(chunks: readonly Chunk[]): Chunk {
  if (chunks.length === 1) return chunks[0];
  const length = chunks.reduce((sum, chunk) => sum + chunk.time.length, 0);
  const joined: Chunk = { time: new Float64Array(length), streams: {} };
  let offset = 0;
  for (const { time, streams } of chunks) {
    joined.time.set(time, offset);
    for (const name of streamsOf(streams)) {
      const stream = (joined.streams[name] ??= emptyStream(length));
      streams[name]!.forEach((values, axis) => stream[axis].set(values, offset));
    }
    offset += time.length;
  }
  return joined;
}

/** Time first, then each stream's x, y and z. */
export function columnsOf({ time, streams }: Chunk): Float64Array[] {
  return [time, ...streamsOf(streams).flatMap((name) => streams[name]!)];
}

/** To the nanosecond, so that a round time stays round. */
export const rescaleTime = (seconds: number, factor: number) =>
  factor === 1 ? seconds : Math.round(seconds * factor * 1e9) / 1e9;

/** The samples in the units that their owner has corrected them to. */
export function scaled({ time, streams }: Chunk, scale: Scale): Chunk {
  const times = ([x, y, z]: Stream, factor: number) =>
    [x, y, z].map((axis) => axis.map((value) => value * factor));
  const pairs = streamsOf(streams).map((name) => [
    name,
    times(streams[name]!, name === 'gyro' ? scale.gyro : scale.acc),
  ]);
  return {
    time: time.map((seconds) => rescaleTime(seconds, scale.time)),
    streams: Object.fromEntries(pairs),
  };
}
