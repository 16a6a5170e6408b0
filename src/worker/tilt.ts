import type { Interval, Stream } from '../core/recording/recording';
import type { Chunk } from '../platform/storage/entries';
import { indexAt } from './envelope';

/** The streams that feel gravity, and so show which way up they are. */
export const TILTED = ['gravity', 'back', 'thigh'] as const;

/** Degrees above the horizontal of the x, y and z axes of each such stream. A null breaks the line at a gap. */
export interface Tilt {
  time: number[];
  streams: Partial<Record<(typeof TILTED)[number], (number | null)[][]>>;
}

// A stride or two, over which what a worn sensor feels comes to gravity alone.
const WORN_SECONDS = 1;

function anglesOf(stream: Stream, from: number, to: number): number[] {
  const sums = stream.map((values) => {
    let sum = 0;
    for (let i = from; i < to; i++) sum += values[i];
    return sum;
  });
  const size = Math.hypot(...sums) || 1;
  return sums.map((sum) => (180 / Math.PI) * Math.asin(Math.min(Math.max(sum / size, -1), 1)));
}

/** One point for each of up to `buckets` slices of a stretch. */
export function tiltOf({ time, streams }: Chunk, view: Interval, buckets: number): Tilt {
  const names = TILTED.filter((name) => streams[name]);
  const tilt: Tilt = { time: [], streams: Object.fromEntries(names.map((name) => [name, [[], [], []]])) };
  const step = (view.end - view.start) / buckets;
  // The slices lie on one grid wherever the view is, so that the line does not shimmer as it is panned.
  for (let slice = Math.floor(view.start / step); names.length > 0 && slice * step <= view.end; slice++) {
    const middle = (slice + 0.5) * step;
    const around = (seconds: number) => [
      indexAt(time, middle - seconds / 2),
      indexAt(time, middle + seconds / 2),
    ];
    tilt.time.push(middle);
    for (const name of names) {
      const [from, to] = around(Math.max(step, name === 'gravity' ? WORN_SECONDS / 2 : WORN_SECONDS));
      const angles = from < to ? anglesOf(streams[name]!, from, to) : [null, null, null];
      angles.forEach((angle, axis) => tilt.streams[name]![axis].push(angle));
    }
  }
  return tilt;
}
