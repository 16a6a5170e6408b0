import type { Stream } from '../../recording/recording';
import { nearestRank } from '../signal/steps';
import type { Sensor } from '../table/sensors';
import type { Rows } from '../table/table';

const EXCERPT_SECONDS = 4;
const MAX_EXCERPTS = 16;
// A "second" of a slow file is stretched to hold this many rows, so that it has a quick part to measure.
export const MIN_ROWS = 8;
const MIN_CALM_ROWS = 5;

/** One trial's numbers, in the file's own units. */
export type Samples = Pick<Rows, 'time' | 'sensors'>;

/** Rows `start` to `end` of one trial. */
export interface Excerpt {
  rows: Samples;
  start: number;
  end: number;
}

/** The first row from `start` that is `seconds` later, or `limit`. What would be left too short is taken along. */
function rowAfter(time: Float64Array, start: number, limit: number, seconds: number): number {
  let end = Math.min(start + MIN_ROWS, limit);
  while (end < limit && time[end] - time[start] < seconds) end++;
  return 2 * (limit - end) < end - start ? limit : end;
}

/** About a minute of a file, in pieces spread evenly over it. A shorter file is taken whole. */
export function excerptsOf(trials: readonly Samples[]): Excerpt[] {
  const step = trials.reduce((sum, { time }) => sum + time.length, 0) / MAX_EXCERPTS;
  const excerpts: Excerpt[] = [];
  let start = 0;
  for (const rows of trials) {
    const { time } = rows;
    while (start < time.length) {
      const from = Math.max(0, Math.min(start, time.length - MIN_ROWS));
      const end = rowAfter(time, from, time.length, EXCERPT_SECONDS);
      excerpts.push({ rows, start: from, end });
      start = Math.max(end, Math.floor(start + step));
    }
    start -= time.length;
  }
  return excerpts;
}

/** One second of a sensor, in the file's own unit. */
export interface Second {
  /** The length of its mean vector. */
  slow: number;
  /** The root mean square of what is left after the mean. */
  quick: number;
}

export interface Survey {
  seconds: Second[];
  /** The same, a quarter of a second at a time. */
  moments: Second[];
  /** Whether values pile up at the end of the sensor's range. It is looked into only when asked. */
  readonly clipped: boolean;
  /** The quarter of a second with the least quick part. Even a short gesture has a rest at one end. */
  calmest: Second;
  /** The quick part of a lively second: three in four have less. */
  quick: number;
  /** The root mean square of a strong second: nine in ten have less. */
  strength: number;
  /** The length of the mean vector over a few seconds, in which what only goes to and fro cancels. */
  steady: number;
  /** How long they last together. */
  duration: number;
  /** Whether every value is a whole number, as raw counts are. */
  whole: boolean;
}

/** The sums of x, y, z and of their squares, over some rows. */
class Sums {
  rows = 0;
  x = 0;
  y = 0;
  z = 0;
  squares = 0;

  static of([xs, ys, zs]: Stream, start: number, end: number): Sums {
    const sums = new Sums();
    let x = 0;
    let y = 0;
    let z = 0;
    let squares = 0;
    for (let i = start; i < end; i++) {
      x += xs[i];
      y += ys[i];
      z += zs[i];
      squares += xs[i] * xs[i] + ys[i] * ys[i] + zs[i] * zs[i];
    }
    sums.add({ rows: end - start, x, y, z, squares });
    return sums;
  }

  add({ rows, x, y, z, squares }: Pick<Sums, 'rows' | 'x' | 'y' | 'z' | 'squares'>): void {
    this.rows += rows;
    this.x += x;
    this.y += y;
    this.z += z;
    this.squares += squares;
  }

  get parts(): Second {
    const { rows, x, y, z, squares } = this;
    const slow = Math.sqrt(x * x + y * y + z * z) / rows;
    return { slow, quick: Math.sqrt(Math.max(squares / rows - slow * slow, 0)) };
  }
}

/** The root mean square of a second's vectors. */
export const strengthOf = ({ slow, quick }: Second) => Math.sqrt(slow * slow + quick * quick);

function isClipped(excerpts: readonly Excerpt[], sensor: Sensor): boolean {
  const axes = excerpts.flatMap(
    ({ rows, start, end }) => rows.sensors[sensor]?.map((axis) => axis.subarray(start, end)) ?? [],
  );
  let [peak, high, all] = [0, 0, 0];
  for (const axis of axes) for (let i = 0; i < axis.length; i++) peak = Math.max(peak, Math.abs(axis[i]));
  for (const axis of axes)
    for (let i = 0; i < axis.length; i++, all++) if (Math.abs(axis[i]) > 0.93 * peak) high++;
  return high > 0.01 * all;
}

export function survey(excerpts: readonly Excerpt[], sensor: Sensor): Survey {
  const [seconds, moments]: Second[][] = [[], []];
  const means: number[] = [];
  let [duration, whole] = [0, true];
  let calmest: Second | undefined;
  for (const { rows, start, end } of excerpts) {
    const stream = rows.sensors[sensor];
    if (!stream) continue;
    duration += rows.time[end - 1] - rows.time[start];
    whole &&= stream.every((axis) => axis.subarray(start, end).every(Number.isInteger));
    const all = new Sums();
    for (let from = start, to: number; from < end; from = to) {
      to = rowAfter(rows.time, from, end, 1);
      const second = new Sums();
      const pieces = Math.min(Math.max(Math.floor((to - from) / MIN_CALM_ROWS), 1), 4);
      for (let piece = 0; piece < pieces; piece++) {
        const edge = (at: number) => from + Math.floor(((to - from) * at) / pieces);
        const sums = Sums.of(stream, edge(piece), edge(piece + 1));
        const { parts } = sums;
        if (!calmest || parts.quick < calmest.quick) calmest = parts;
        moments.push(parts);
        second.add(sums);
      }
      seconds.push(second.parts);
      all.add(second);
    }
    means.push(all.parts.slow);
  }
  const quick = nearestRank(
    seconds.map((second) => second.quick),
    0.75,
  );
  const strength = nearestRank(seconds.map(strengthOf), 0.9);
  let clipped: boolean | undefined;
  return {
    get clipped() {
      return (clipped ??= isClipped(excerpts, sensor));
    },
    seconds,
    moments,
    steady: nearestRank(means, 0.5),
    calmest: calmest ?? { slow: 0, quick: 0 },
    duration,
    whole,
    quick,
    strength,
  };
}
