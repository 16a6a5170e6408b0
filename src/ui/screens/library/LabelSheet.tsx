import { counted } from '../../../core/base/wording';
import { labelsOf } from '../../../core/recording/recording';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { Toggle } from '../../components/basic/controls';
import { Sheet } from '../../components/basic/Sheet';
import { ActivityPicker } from '../../components/recordings/ActivityPicker';
import { SubjectPicker } from '../../components/recordings/SubjectPicker';
import { editRecordings, useLibrary } from '../../stores/library';
import { attempt } from '../../stores/notices';
import { relabel } from './labelling';

/** The activity, subject and role of whole recordings. Each choice is stored as it is made. */
export function LabelSheet({ ids, onClose }: { ids: string[]; onClose(): void }) {
  const wanted = new Set(ids);
  const entries = useLibrary((library) => library.recordings).filter(({ id }) => wanted.has(id));
  const edit = (change: Partial<RecordingEntry>) => attempt(() => editRecordings(ids, () => change));
  const labels = new Set(entries.flatMap(labelsOf));
  const subjects = new Set(entries.map(({ subject }) => subject));
  const pick = (label: string) => {
    onClose();
    attempt(() =>
      relabel(entries, ({ seconds }) => [{ label, start: 0, end: seconds }], `Labelled as ${label}.`),
    );
  };
  return (
    <Sheet title={`Label ${counted(ids.length, 'recording')}`} onClose={onClose}>
      <ActivityPicker
        title="Activity"
        kind={entries.every(({ gesture }) => gesture) ? 'gestures' : 'activities'}
        chosen={labels.size === 1 ? [...labels] : []}
        onPick={pick}
      />
      <SubjectPicker
        subject={subjects.size === 1 ? [...subjects][0] : null}
        onPick={(subject) => edit({ subject })}
      />
      <Toggle
        title="Set aside as a test set"
        help="Models are scored on it, and never trained on it"
        on={entries.every(({ role }) => role === 'test')}
        onChange={(test) => edit({ role: test ? 'test' : 'trial' })}
      />
    </Sheet>
  );
}
