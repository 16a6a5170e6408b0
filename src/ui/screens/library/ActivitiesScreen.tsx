import { ChevronRight, Merge, Pencil, Tag, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { counted } from '../../../core/base/wording';
import { labelsOf } from '../../../core/recording/recording';
import { Chip, Chips } from '../../components/basic/controls';
import { Empty } from '../../components/basic/feedback';
import { NameSheet } from '../../components/basic/NameSheet';
import { Screen } from '../../components/basic/Screen';
import { Sheet } from '../../components/basic/Sheet';
import { ActivityIcon, ActivityName } from '../../components/recordings/activity';
import { labelFrom } from '../../components/recordings/ActivityPicker';
import { alphabetically, capitalised } from '../../format';
import { useLibrary } from '../../stores/library';
import { attempt } from '../../stores/notices';
import { usePreferences } from '../../stores/preferences';
import { affectedByRemoving, ownLabels, removeActivity, renameActivity } from './activities';

function Edit({ label, others, onClose }: { label: string; others: string[]; onClose(): void }) {
  const recordings = useLibrary((library) => library.recordings);
  const [step, setStep] = useState<'rename' | 'merge' | null>(null);
  const finish = (change: () => Promise<void>) => {
    onClose();
    attempt(change);
  };
  if (step === 'rename') {
    const rename = (name: string) => renameActivity(label, labelFrom(name));
    return (
      <NameSheet title={`Rename ${label}`} initial={label} confirm="Save" onName={rename} onClose={onClose} />
    );
  }
  if (step === 'merge') {
    return (
      <Sheet title={`Merge ${label}`} onClose={onClose}>
        <Chips title="Into">
          {others.map((other) => (
            <Chip key={other} pressed={false} onClick={() => finish(() => renameActivity(label, other))}>
              <ActivityName label={other} />
            </Chip>
          ))}
        </Chips>
      </Sheet>
    );
  }
  const { whole, partly } = affectedByRemoving(label, recordings);
  const effects = [
    whole.length > 0 && `Deletes its ${counted(whole.length, 'trial')}.`,
    partly.length > 0 && `Takes its label off ${counted(partly.length, 'longer recording')}.`,
  ];
  return (
    <Sheet title={capitalised(label)} onClose={onClose}>
      <div className="rows">
        <button className="row" onClick={() => setStep('rename')}>
          <Pencil aria-hidden />
          <span className="row-text">Rename</span>
        </button>
        {others.length > 0 && (
          <button className="row" onClick={() => setStep('merge')}>
            <Merge aria-hidden />
            <span className="row-text">Merge into another</span>
          </button>
        )}
        <button className="row danger" onClick={() => finish(() => removeActivity(label))}>
          <Trash2 aria-hidden />
          <span className="row-text">
            Remove
            <span className="help">{effects.filter(Boolean).join(' ')}</span>
          </span>
        </button>
      </div>
    </Sheet>
  );
}

export default function ActivitiesScreen() {
  const recordings = useLibrary((library) => library.recordings);
  const labels = ownLabels(recordings, usePreferences()).sort(alphabetically);
  const [editing, setEditing] = useState<string | null>(null);
  const uses = recordings.flatMap(labelsOf);
  return (
    <Screen
      title="Activities"
      subtitle="A model keeps the names that it was trained with. Train again after a change."
      back={{ to: '/library', title: 'Library' }}
    >
      {labels.length === 0 ? (
        <Empty
          icon={Tag}
          title="No activities yet"
          text="Those that you record, import or add are listed here."
        />
      ) : (
        <div className="card rows">
          {labels.map((label) => (
            <button key={label} className="row" onClick={() => setEditing(label)}>
              <ActivityIcon label={label} />
              <span className="row-text">
                {capitalised(label)}
                <span className="help">
                  {counted(uses.filter((used) => used === label).length, 'recording')}
                </span>
              </span>
              <ChevronRight aria-hidden />
            </button>
          ))}
        </div>
      )}
      {editing !== null && (
        <Edit
          label={editing}
          others={labels.filter((label) => label !== editing)}
          onClose={() => setEditing(null)}
        />
      )}
    </Screen>
  );
}
