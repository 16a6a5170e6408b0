import { counted } from '../../core/base/wording';
import { groupBy } from '../../core/math/arrays';
import { labelsOf, type Recording } from '../../core/recording/recording';

const MOST_CHARACTERS = 60;

/** A sender's text as a short piece of one line, with nothing in it that steers a terminal. */
function shown(text: string): string {
  const characters = [...text.slice(0, 4 * MOST_CHARACTERS).replace(/[\p{Cc}\p{Cf}\p{Zl}\p{Zp}]/gu, ' ')];
  return characters.slice(0, MOST_CHARACTERS).join('') + (characters.length > MOST_CHARACTERS ? '…' : '');
}

/** Returns a function that says who has sent what, in a line for each person, with their count since the start. */
export function arrivalLog(): (trials: readonly Recording[]) => string[] {
  const totals = new Map<string, number>();
  return (trials) =>
    [...groupBy(trials, ({ subject }) => shown(subject ?? 'Someone unnamed'))].map(([who, theirs]) => {
      totals.set(who, (totals.get(who) ?? 0) + theirs.length);
      const activities = [...groupBy(theirs, (trial) => shown(labelsOf(trial).join(' + ') || 'no label'))]
        .map(([label, { length }]) => (length > 1 ? `${label} ×${length}` : label))
        .join(', ');
      return `${who} sent ${activities} (${counted(totals.get(who)!, 'trial')} so far)`;
    });
}
