import { argmax, groupBy } from '../math/arrays';
import { UNKNOWN } from '../recording/labels';
import { labelsOf, type Recording } from '../recording/recording';
import type { Finding } from '../training/checks/finding';
import type { Scores } from './scores';

const GOOD_SENSITIVITY = 0.95;
const ENOUGH_TRIALS = 3;

/** One sentence on what to record next. */
export function adviceFor(
  scores: Scores,
  findings: readonly Finding[],
  recordings: readonly Recording[],
): string {
  const { labels, confusion, perLabel } = scores;
  const [weakest] = Object.entries(perLabel)
    .filter(([, { count, sensitivity }]) => count > 0 && sensitivity < GOOD_SENSITIVITY)
    .sort((a, b) => a[1].sensitivity - b[1].sensitivity);
  if (weakest) {
    const [label] = weakest;
    const row = labels.indexOf(label);
    const rival = labels[argmax(confusion[row].map((count, column) => (column === row ? -1 : count)))];
    const doubt = findings.some(({ kind }) => kind === 'mislabelled')
      ? 'Check the trials that look mislabelled, then record'
      : 'Record';
    return rival === UNKNOWN
      ? `${doubt} two more trials of "${label}" in the different ways you do it, because it is sometimes not recognised.`
      : `${doubt} two more trials each of "${label}" and "${rival}", because the first is sometimes taken for the second.`;
  }
  const [[rarest, { length }]] = [...groupBy(recordings.flatMap(labelsOf), (label) => label)].sort(
    (a, b) => a[1].length - b[1].length,
  );
  if (length < ENOUGH_TRIALS)
    return `Record another trial of "${rarest}", because so few trials make this figure rough.`;
  return new Set(recordings.map(({ subject }) => subject)).size > 1
    ? 'Record with the phone carried another way, or on another day, to see whether this holds.'
    : 'Record another person next, to see whether this holds for someone else.';
}
