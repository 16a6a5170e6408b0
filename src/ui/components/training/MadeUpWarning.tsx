import { counted } from '../../../core/base/wording';
import type { TrainingPlan } from '../../../platform/storage/entries';
import { useLibrary } from '../../stores/library';
import { Callout } from '../basic/feedback';

/** Marks a model, or one about to be trained, that learns from simulated motion. */
export function MadeUpWarning({ plan: { recordingIds } }: { plan: TrainingPlan }) {
  const recordings = useLibrary((library) => library.recordings);
  const ids = new Set(recordingIds);
  const count = recordings.filter(({ id, origin }) => ids.has(id) && origin.format === 'simulator').length;
  if (count === 0) return null;
  const share =
    count === ids.size
      ? 'The recordings are'
      : `${counted(count, 'recording')} of ${ids.size} ${count === 1 ? 'is' : 'are'}`;
  return (
    <Callout tone="warning">
      {share} made up. Scores on simulated motion say nothing about real motion.
    </Callout>
  );
}
