import { useState, type SubmitEvent } from 'react';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { Sheet } from '../../components/basic/Sheet';
import { TextField } from '../../components/basic/TextField';
import { editRecordings } from '../../stores/library';
import { attempt } from '../../stores/notices';

export function DetailsSheet({ entry, onClose }: { entry: RecordingEntry; onClose(): void }) {
  const [position, setPosition] = useState(entry.origin.position ?? '');
  const [notes, setNotes] = useState(entry.origin.notes ?? '');
  const save = (event: SubmitEvent) => {
    event.preventDefault();
    const given = { position: position.trim() || undefined, notes: notes.trim() || undefined };
    attempt(() =>
      editRecordings(
        [entry.id],
        ({ origin }) => ({ origin: { ...origin, ...given } }),
        `Changed the position or notes of “${entry.name}”.`,
      ).then(onClose),
    );
  };
  return (
    <Sheet title="Position and notes" onClose={onClose}>
      <form className="stack" onSubmit={save}>
        <TextField
          title="Position"
          placeholder="Front trouser pocket"
          value={position}
          onChange={setPosition}
        />
        <TextField title="Notes" rows={4} value={notes} onChange={setNotes} />
        <button className="button primary">Save</button>
      </form>
    </Sheet>
  );
}
