import { Plus } from 'lucide-react';
import { useMemo, useState } from 'react';
import { alphabetically } from '../../format';
import { useLibrary } from '../../stores/library';
import { prefer, usePreferences } from '../../stores/preferences';
import { Select } from '../basic/controls';
import { NameSheet } from '../basic/NameSheet';

// No name is a space.
const SEVERAL = ' ';

/** Who is moving. Naming people lets a model be tested on someone it has never seen. */
export function SubjectPicker({
  subject,
  mixed = false,
  onPick,
}: {
  subject: string | null;
  /** It stands for recordings of several people. */
  mixed?: boolean;
  onPick(subject: string | null): void;
}) {
  const [adding, setAdding] = useState(false);
  const added = usePreferences((state) => state.subjects);
  const recordings = useLibrary((library) => library.recordings);
  const subjects = useMemo(
    () =>
      [
        ...new Set([
          ...added,
          ...recordings.flatMap((entry) => entry.subject ?? []),
          ...(subject ? [subject] : []),
        ]),
      ].sort(alphabetically),
    [added, recordings, subject],
  );
  const add = (name: string) => {
    prefer({ subjects: [...new Set([...added, name])] });
    onPick(name);
  };
  return (
    <div className="field-with-button">
      <Select
        title="Person"
        value={mixed ? SEVERAL : (subject ?? '')}
        options={[
          ...(mixed ? [[SEVERAL, 'Several people'] as const] : []),
          ['', 'Not named'],
          ...subjects.map((name) => [name, name] as const),
        ]}
        onChange={(name) => name !== SEVERAL && onPick(name || null)}
      />
      <button className="button" aria-label="Add person" onClick={() => setAdding(true)}>
        <Plus aria-hidden />
        Add
      </button>
      {adding && <NameSheet title="New person" confirm="Add" onName={add} onClose={() => setAdding(false)} />}
    </div>
  );
}
