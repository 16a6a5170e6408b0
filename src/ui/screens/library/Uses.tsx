import { CalendarClock } from 'lucide-react';
import { useState } from 'react';
import { Link } from 'wouter';
import { timelineIdOf, type RecordingEntry } from '../../../platform/storage/entries';
import { localZone } from '../../../platform/zone';
import { libraryWorker } from '../../../worker/client';
import { Toggle } from '../../components/basic/controls';
import { Card } from '../../components/basic/Screen';
import { isTaught, isTeachable } from '../../machines/knowledge';
import { changed, undoAction, useLibrary } from '../../stores/library';
import { attempt, notify } from '../../stores/notices';
import { setTaught } from '../../stores/teaching';

/** Whether Live learns from some recordings. It is not offered where it could learn from none. */
export function TaughtToggle({
  entries,
  onChange,
}: {
  entries: readonly RecordingEntry[];
  onChange?(): void;
}) {
  const teachable = entries.filter(isTeachable);
  const ids = entries.map(({ id }) => id);
  return (
    teachable.length > 0 && (
      <Toggle
        title="Taught to Live"
        help={`Live learns from ${entries.length === 1 ? 'it' : 'them'}, beside all else that it knows`}
        on={teachable.every(isTaught)}
        onChange={(on) => (onChange?.(), attempt(() => setTaught(ids, on)))}
      />
    )
  );
}

function ToTimeline({ id }: { id: string }) {
  const isThere = useLibrary(({ recordings }) => recordings.some((other) => other.id === timelineIdOf(id)));
  const [busy, setBusy] = useState(false);
  const put = async () => {
    setBusy(true);
    const change = await libraryWorker
      .call((api) => api.putOnTimeline(id, localZone()))
      .finally(() => setBusy(false));
    await changed();
    if (change) notify({ text: change.title, action: undoAction(change) });
  };
  return (
    <>
      <div className="actions">
        {isThere ? (
          <Link href={`/timeline/${timelineIdOf(id)}`} className="button small">
            <CalendarClock aria-hidden />
            Open on the timeline
          </Link>
        ) : (
          <button className="button small" disabled={busy} onClick={() => attempt(put)}>
            <CalendarClock aria-hidden />
            Put on the timeline
          </button>
        )}
      </div>
      <p className="help">
        The timeline labels a copy with what Live knows, and sums it up by the hour and day.
      </p>
    </>
  );
}

/** What a recording is put to, beside training. */
export function Uses({ entry }: { entry: RecordingEntry }) {
  const suitsTimeline = entry.origin.path !== undefined && entry.streams.includes('acc');
  if (!suitsTimeline && !isTeachable(entry)) return null;
  return (
    <Card>
      <TaughtToggle entries={[entry]} />
      {suitsTimeline && <ToTimeline id={entry.id} />}
    </Card>
  );
}
