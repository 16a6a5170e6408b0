import { GAP_SECONDS, type Interval, type Sample } from '../../core/recording/recording';

/** The last `seconds` of motion. Older samples are let go, so an hour takes no more memory than a minute. */
export class RecentSamples {
  private samples: Sample[] = [];

  constructor(private readonly seconds: number) {}

  get latest(): Sample | undefined {
    return this.samples.at(-1);
  }

  push(sample: Sample): void {
    this.samples.push(sample);
    // Dropping a quarter at a time keeps the cost of a sample constant.
    if (sample.time - this.samples[0].time > 1.25 * this.seconds) this.samples = this.last(this.seconds);
  }

  clear(): void {
    this.samples = [];
  }

  between({ start, end }: Interval): Sample[] {
    let first = this.samples.length;
    while (first > 0 && this.samples[first - 1].time >= start) first--;
    return this.samples.slice(first).filter((sample) => sample.time <= end);
  }

  last(seconds: number): Sample[] {
    return this.between({ start: (this.latest?.time ?? 0) - seconds, end: Infinity });
  }

  /** What really arrived over the last three seconds, gaps left out. */
  rateHz(): number {
    const samples = this.last(3);
    const steps = samples
      .slice(1)
      .map((sample, i) => sample.time - samples[i].time)
      .filter((step) => step <= GAP_SECONDS);
    return steps.length === 0 ? 0 : steps.length / steps.reduce((sum, step) => sum + step);
  }
}
