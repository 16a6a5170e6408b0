import { counted } from '../../../core/base/wording';
import type { ModelEntry } from '../../../platform/storage/entries';
import { useLibrary } from '../../stores/library';
import { countMadeUp } from '../../stores/training';
import { Callout } from '../basic/feedback';

type Props = Pick<ModelEntry, 'plan' | 'madeUp'>;

/** How many of a model's recordings are simulated. One from an earlier release did not note that when it was trained. */
export const useMadeUp = ({ plan, madeUp }: Props) =>
  useLibrary(({ recordings }) => madeUp ?? (plan ? countMadeUp(plan, recordings) : 0));

/** Marks a model, or one about to be trained, that learns from simulated motion. */
export function MadeUpWarning(props: Props) {
  const [count, all] = [useMadeUp(props), props.plan?.recordingIds.length];
  if (count === 0) return null;
  const share =
    count === all
      ? 'The recordings are'
      : `${counted(count, 'recording')} of ${all} ${count === 1 ? 'is' : 'are'}`;
  return (
    <Callout tone="warning">
      {share} made up. Scores on simulated motion say nothing about real motion.
    </Callout>
  );
}
