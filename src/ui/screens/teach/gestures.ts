import { groupBy } from '../../../core/math/arrays';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { alphabetically } from '../../format';
import { inTaughtOrder, isTaught } from '../../machines/knowledge';

export interface Gesture {
  label: string;
  /** In the order in which training numbers them. */
  examples: RecordingEntry[];
}

export function taughtGestures(recordings: readonly RecordingEntry[]): Gesture[] {
  const examples = inTaughtOrder(recordings.filter((entry) => entry.gesture && isTaught(entry)));
  return [...groupBy(examples, ({ spans }) => spans[0].label)]
    .map(([label, own]) => ({ label, examples: own }))
    .sort((a, b) => alphabetically(a.label, b.label));
}
