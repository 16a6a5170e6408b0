import { counted } from '../../core/base/wording';
import { groupBy } from '../../core/math/arrays';
import { labelsOf, type Recording } from '../../core/recording/recording';
import { shown } from '../terminal';
import type { Held } from './folder';

const whose = ({ subject }: { subject?: string | null }) => shown(subject ?? 'Someone unnamed');

/** Who has just sent what, in a line for each person, with their count of all that is `held`. */
export function arrivalLines(trials: readonly Recording[], held: readonly Held[]): string[] {
  const totals = groupBy(held, whose);
  return [...groupBy(trials, whose)].map(([who, theirs]) => {
    const activities = [...groupBy(theirs, (trial) => shown(labelsOf(trial).join(' + ') || 'no label'))]
      .map(([label, { length }]) => (length > 1 ? `${label} ×${length}` : label))
      .join(', ');
    return `${who} sent ${activities} (${counted(totals.get(who)?.length ?? 0, 'trial')} so far)`;
  });
}

export function departureLines(deleted: readonly Held[]): string[] {
  return [...groupBy(deleted, whose)].map(
    ([who, { length }]) => `${who} withdrew (${counted(length, 'trial')} deleted)`,
  );
}
