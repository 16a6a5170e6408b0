import { UNKNOWN } from '../recording/labels';
import type { Finding } from '../training/checks/finding';
import type { Verdict } from './evaluation';

const TRUSTED_TRIAL_ACCURACY = 0.8;
const MOSTLY_WRONG = 0.1;

/** Trials that a model, sound on the rest, takes for another activity from start to end. */
export function findContradicted(verdicts: readonly Verdict[], firstPlace: number): Finding[] {
  if (verdicts.filter(({ right }) => right).length < TRUSTED_TRIAL_ACCURACY * verdicts.length) return [];
  return verdicts
    .filter(({ right, accuracy, predicted }) => !right && accuracy <= MOSTLY_WRONG && predicted !== UNKNOWN)
    .map(({ recording, name, truth, predicted }) => ({
      kind: 'mislabelled',
      message: `${name} may be mislabelled: it is labelled "${truth}" but looks like "${predicted}" throughout.`,
      recordings: [firstPlace + recording],
    }));
}
