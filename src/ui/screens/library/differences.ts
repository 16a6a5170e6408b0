import { secondsByLabel } from '../../../core/recording/label-seconds';
import type { ModelEntry, RecordingEntry } from '../../../platform/storage/entries';
import type { Difference } from '../../../worker/backup/merge';
import { dateAndTime, duration } from '../../format';
import { STARTER } from '../../stores/library';

const labelsIn = ({ spans }: RecordingEntry) =>
  secondsByLabel(spans)
    .map(([label, seconds]) => `${label} ${duration(seconds)}`)
    .join(', ');

const ofRecording = (entry: RecordingEntry) => [
  `“${entry.name}”`,
  entry.role === 'run' ? `corrections: ${labelsIn(entry) || 'none'}` : labelsIn(entry) || 'unlabelled',
  entry.subject ?? 'no person named',
  entry.role === 'test' ? 'in the test set' : 'not in the test set',
  entry.taught ? 'taught' : 'not taught',
  entry.trim ? `${duration(entry.trim.end - entry.trim.start)} used` : 'untrimmed',
  entry.origin.position ?? 'no position',
  entry.origin.notes ?? 'no notes',
  entry.scale ? 'units corrected' : 'units as imported',
];

const ofModel = (entry: ModelEntry) => [
  `“${entry.name}”`,
  `trained ${dateAndTime(entry.createdAt)}`,
  `threshold ${entry.unknownAbove ?? 'as trained'}`,
];

/** What tells two versions apart. Where none of that is shown, their dates do. */
function contrast<Entry extends RecordingEntry | ModelEntry>(
  { here, backup }: { here: Entry; backup: Entry },
  factsOf: (entry: Entry) => string[],
) {
  const say = (entry: Entry, other: Entry) =>
    factsOf(entry)
      .filter((fact, i) => fact !== factsOf(other)[i])
      .join(' · ') || `changed ${dateAndTime(entry.changedAt)}`;
  return { name: here.name, here: say(here, backup), backup: say(backup, here) };
}

export function describeDifference(difference: Difference, models: readonly ModelEntry[]) {
  if (difference.kind === 'recording') return contrast(difference, ofRecording);
  if (difference.kind === 'model') return contrast(difference, ofModel);
  const nameOf = (modelId: string) => (models.find(({ id }) => id === modelId) ?? STARTER).name;
  return {
    name: 'The model that Live uses',
    here: nameOf(difference.here),
    backup: nameOf(difference.backup),
  };
}
