import { GAP_SECONDS, type Interval, type Sample } from '../../core/recording/recording';
import { ROW_LENGTH, samplesIn, writeRow } from '../../core/recording/rows';

const FIRST_ROWS = 1024;

/** At least the last `seconds` of motion. Older samples are let go, so an hour takes no more memory than a minute. */
export class RecentSamples {
  latest?: Sample;
  private rows = new Float64Array(FIRST_ROWS * ROW_LENGTH);
  private count = 0;

  constructor(private readonly seconds: number) {}

  /** In seconds, or 0 before the first sample. */
  get latestTime(): number {
    return this.latest?.time ?? 0;
  }

  push(sample: Sample): void {
    if (this.count * ROW_LENGTH === this.rows.length) this.makeRoom(sample.time - this.seconds);
    writeRow(this.rows, this.count++, sample);
    this.latest = sample;
  }

  clear(): void {
    [this.count, this.latest] = [0, undefined];
  }

  /** A copy, laid out as `core/recording/rows.ts` says. */
  rowsBetween({ start, end }: Interval): Float64Array {
    let last = this.count;
    while (last > 0 && this.timeAt(last - 1) > end) last--;
    return this.rows.slice(this.firstFrom(start) * ROW_LENGTH, last * ROW_LENGTH);
  }

  between(interval: Interval): Sample[] {
    return [...samplesIn(this.rowsBetween(interval))];
  }

  last(seconds: number): Sample[] {
    return this.between({ start: (this.latest?.time ?? 0) - seconds, end: Infinity });
  }

  /** What really arrived over the last three seconds, gaps left out. */
  rateHz(): number {
    let [steps, seconds] = [0, 0];
    for (let row = this.firstFrom((this.latest?.time ?? 0) - 3) + 1; row < this.count; row++) {
      const step = this.timeAt(row) - this.timeAt(row - 1);
      if (step > GAP_SECONDS) continue;
      steps++;
      seconds += step;
    }
    return steps === 0 ? 0 : steps / seconds;
  }

  private timeAt(row: number): number {
    return this.rows[row * ROW_LENGTH];
  }

  private firstFrom(time: number): number {
    let first = this.count;
    while (first > 0 && this.timeAt(first - 1) >= time) first--;
    return first;
  }

  /** It frees a quarter at least, which keeps the cost of a sample constant. */
  private makeRoom(keptFrom: number): void {
    const kept = this.rows.subarray(this.firstFrom(keptFrom) * ROW_LENGTH);
    if (kept.length > 0.75 * this.rows.length) this.rows = new Float64Array(2 * this.rows.length);
    this.rows.set(kept);
    this.count = kept.length / ROW_LENGTH;
  }
}
