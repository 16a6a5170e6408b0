import type { Interval } from '../../recording/recording';

// A reach or a few shuffles can pass for walking for a moment. So a gait is established by a few steps with its label
// sure for some seconds, or by many steps however unsure the label is.
const SURE = 0.95;
const SURE_SECONDS = 5;
const SURE_STEPS = 6;
const UNSURE_STEPS = 24;

const LONGEST_PAUSE_SECONDS = 2.5;

/** One unbroken walk or run. Its first steps are held back until it has lasted, and are then credited together. */
export class Bout {
  private steps = 0;
  private credited = 0;
  private sureSeconds = 0;
  private latestStep = -Infinity;
  private latestEnd = -Infinity;

  get established(): boolean {
    return this.credited > 0;
  }

  /** Takes the new steps of a stretch that is labelled as a gait, and returns how many to count now. */
  credit(
    steps: readonly number[],
    { start, end, confidence = 1 }: Interval & { confidence?: number },
  ): number {
    if ((steps[0] ?? end) - this.latestStep > LONGEST_PAUSE_SECONDS)
      this.steps = this.credited = this.sureSeconds = 0;
    if (confidence >= SURE) this.sureSeconds += end - Math.max(start, this.latestEnd);
    this.latestEnd = end;
    this.latestStep = steps.at(-1) ?? this.latestStep;
    this.steps += steps.length;
    if (!this.established && this.steps < (this.sureSeconds >= SURE_SECONDS ? SURE_STEPS : UNSURE_STEPS))
      return 0;
    const fresh = this.steps - this.credited;
    this.credited = this.steps;
    return fresh;
  }
}
