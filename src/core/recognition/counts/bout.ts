import type { Model } from '../../model/model';
import type { Interval } from '../../recording/recording';

// A reach or a few shuffles can pass for walking for a moment. So a gait is established by a few steps with its label
// sure for some seconds, or by many steps however unsure the label is.
const SURE_SECONDS = 5;
const SURE_STEPS = 6;

/** How sure a label must be, and how many steps do without that. */
export interface BoutRule {
  sure: number;
  unsureSteps: number;
}

const USUAL_RULE: BoutRule = { sure: 0.95, unsureSteps: 24 };

/** A version 3 model is surer of a true gait than the others can be, so more is asked of it. */
export const boutRuleOf = ({ version }: Model): BoutRule =>
  version < 3 ? USUAL_RULE : { sure: 0.985, unsureSteps: 32 };

const LONGEST_PAUSE_SECONDS = 2.5;

/** One unbroken walk or run. Its first steps are held back until it has lasted, and are then credited together. */
export class Bout {
  private steps = 0;
  private credited = 0;
  private sureSeconds = 0;
  private latestStep = -Infinity;
  private latestEnd = -Infinity;

  constructor(private readonly rule = USUAL_RULE) {}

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
    if (confidence >= this.rule.sure) this.sureSeconds += end - Math.max(start, this.latestEnd);
    this.latestEnd = end;
    this.latestStep = steps.at(-1) ?? this.latestStep;
    this.steps += steps.length;
    if (
      !this.established &&
      this.steps < (this.sureSeconds >= SURE_SECONDS ? SURE_STEPS : this.rule.unsureSteps)
    )
      return 0;
    const fresh = this.steps - this.credited;
    this.credited = this.steps;
    return fresh;
  }
}
