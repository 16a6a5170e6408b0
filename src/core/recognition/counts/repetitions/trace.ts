/** A trace ticks this many times in one repetition at the taught pace, so slow and quick exercises look alike. */
export const TICKS_A_CYCLE = 32;

/** A repetition is compared at this many points. */
export const POINTS = 24;

/** `acc`, then `gravity` or zeros. */
export const CHANNELS = 6;

// Under 1, this keeps one sharp jolt from taking all the points.
const EFFORT_POWER = 0.7;

/** Smoothed ticks of motion, from which any stretch can be taken at points that are spaced by effort. */
export class Trace {
  readonly times: number[] = [];
  /** The effort up to each tick. A rest adds little, so it does not matter how long someone waits. */
  readonly efforts: number[] = [];
  private readonly rows: Float64Array[] = [];
  private stage?: Float64Array;

  constructor(private readonly most = Infinity) {}

  add(time: number, channels: Float64Array): void {
    const before = this.rows.at(-1) ?? channels;
    const stage = (this.stage ??= channels.slice());
    const row = channels.map((value, c) => (before[c] + (stage[c] = (stage[c] + value) / 2)) / 2);
    const change = (axis: number) => row[axis] + row[axis + 3] - before[axis] - before[axis + 3];
    this.efforts.push(
      (this.efforts.at(-1) ?? 0) + Math.hypot(change(0), change(1), change(2)) ** EFFORT_POWER + 1e-6,
    );
    this.rows.push(row);
    if (this.times.push(time) > this.most)
      for (const list of [this.times, this.efforts, this.rows]) list.shift();
  }

  /** `POINTS` rows of `CHANNELS`, and the tick that each lies at. */
  stretch(from: number, to: number): { points: Float64Array; places: number[] } {
    const { efforts, rows } = this;
    const points = new Float64Array(POINTS * CHANNELS);
    const places: number[] = [];
    for (let point = 0, tick = from + 1; point < POINTS; point++) {
      const wanted = efforts[from] + ((point + 0.5) / POINTS) * (efforts[to] - efforts[from]);
      while (tick < to && efforts[tick] < wanted) tick++;
      const share = (wanted - efforts[tick - 1]) / (efforts[tick] - efforts[tick - 1]);
      for (let c = 0; c < CHANNELS; c++)
        points[point * CHANNELS + c] = rows[tick - 1][c] + share * (rows[tick][c] - rows[tick - 1][c]);
      places.push(tick);
    }
    return { points, places };
  }
}
