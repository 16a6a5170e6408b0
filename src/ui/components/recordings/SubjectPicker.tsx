import { Plus } from 'lucide-react';
import { useMemo, useState } from 'react';
import { alphabetically } from '../../format';
import { useLibrary } from '../../stores/library';
import { prefer, usePreferences } from '../../stores/preferences';
import { Select } from '../basic/controls';
import { NameSheet } from '../basic/NameSheet';

/** Who is moving. Naming people lets a model be tested on someone it has never seen. */
export function SubjectPicker({
  subject,
  onPick,
}: {
  subject: string | null;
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
        title="Subject"
        value={subject ?? ''}
        options={[['', 'Not named'], ...subjects.map((name) => [name, name] as const)]}
        onChange={(name) => onPick(name || null)}
      />
      <button className="button" aria-label="Add subject" onClick={() => setAdding(true)}>
        <Plus aria-hidden />
        Add
      </button>
      {adding && (
        <NameSheet title="New subject" confirm="Add" onName={add} onClose={() => setAdding(false)} />
      )}
    </div>
  );
}
