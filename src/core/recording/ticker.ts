import { GAP_SECONDS } from './recording';

/**
 * Puts samples on an even clock. Each tick is the mean, over its own stretch of time, of the straight lines that join
 * the samples: so a fast sensor's jitter is averaged away, and a slow one is interpolated.
 */
export class Ticker {
  private previous = new Float64Array(0);
  private sums = new Float64Array(0);
  private previousTime = -Infinity;
  private origin = 0;
  private ticks = 0;

  constructor(
    private readonly rateHz: number,
    /** `time` is the end of the tick, and `channels` is not kept. */
    private readonly onTick: (time: number, channels: Float64Array) => void,
    /** Called before the first sample, and before the first after each gap. */
    private readonly onBreak?: () => void,
  ) {}

  push(time: number, channels: Float64Array): void {
    const elapsed = time - this.previousTime;
    if (elapsed > GAP_SECONDS || elapsed < 0) {
      this.onBreak?.();
      this.previous = new Float64Array(channels.length);
      this.sums = new Float64Array(channels.length);
      this.origin = time;
      this.ticks = 0;
    } else {
      const { previous, sums, rateHz } = this;
      for (let from = this.previousTime; from < time;) {
        const tickEnd = this.origin + (this.ticks + 1) / rateHz;
        const to = Math.min(time, tickEnd);
        const share = ((from + to) / 2 - this.previousTime) / elapsed;
        for (let c = 0; c < sums.length; c++)
          sums[c] += (to - from) * rateHz * (previous[c] + share * (channels[c] - previous[c]));
        if (to === tickEnd) {
          this.onTick(tickEnd, sums);
          sums.fill(0);
          this.ticks++;
        }
        from = to;
      }
    }
    this.previous.set(channels);
    this.previousTime = time;
  }
}
