import { GAP_SECONDS } from '../../core/recording/recording';

// The two clocks are read a moment apart, and browsers blur both.
const JITTER_MS = 100;

/** The page's clock can stop while a phone sleeps. This adds that time back from the wall clock, so that the gap shows. */
export class SleepClock {
  private sleptMs = 0;
  private previous = { pageMs: NaN, wallMs: NaN };

  /** A reading of the page's clock that was taken just now, with all sleep so far added. */
  at(pageMs: number, wallMs = Date.now()): number {
    const passedMs = wallMs - this.previous.wallMs;
    const missedMs = passedMs - (pageMs - this.previous.pageMs);
    if (passedMs > 1000 * GAP_SECONDS && missedMs > JITTER_MS) this.sleptMs += missedMs;
    this.previous = { pageMs, wallMs };
    return pageMs + this.sleptMs;
  }
}
