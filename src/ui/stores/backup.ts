import { useMemo } from 'react';
import { navigate } from 'wouter/use-hash-location';
import { create } from 'zustand';
import { counted } from '../../core/base/wording';
import { countUnbacked, noteBackedUp, stampsOf } from '../../platform/storage/contents';
import { write } from '../../platform/storage/database';
import type { Difference, Restored } from '../../worker/backup/merge';
import { libraryWorker } from '../../worker/client';
import { listed } from '../format';
import { saveFile } from './files';
import { changed, refresh, refreshEveryTab, undoAction, useLibrary } from './library';
import { attempt, dismiss, notify } from './notices';
import { portablePreferences, takePreferences } from './preferences';

type Counts = Pick<Restored, 'recordings' | 'runs' | 'models' | 'studies'>;

/** "3 recordings and 1 model", in the same words wherever a library is counted. Empty if there is nothing. */
export function describeCounts({ recordings, runs, models, studies }: Counts): string {
  const parts = [
    recordings > 0 && counted(recordings, 'recording'),
    runs > 0 && counted(runs, 'session'),
    models > 0 && counted(models, 'model'),
    studies > 0 && `${studies} ${studies === 1 ? 'study' : 'studies'}`,
  ];
  return listed(parts.filter((part) => part !== false));
}

export async function backUp(): Promise<void> {
  await refresh();
  // Taken first, so that whatever changes while the file is made still counts as not backed up.
  const held = { at: Date.now(), stamps: stampsOf(useLibrary.getState()) };
  await saveFile(
    (api) => api.backUp(portablePreferences(), held.at),
    () => attempt(() => write((transaction) => noteBackedUp(transaction, held)).then(refreshEveryTab)),
  );
}

/** The backup that was last restored, while its owner may still choose its version of what differs. */
export const useDifferences = create<{ file?: File; differences: Difference[] }>(() => ({ differences: [] }));

export const forgetDifferences = () => useDifferences.setState({ file: undefined, differences: [] });

function describeRestored({ unchanged, withdrawn, copies, ...counts }: Restored, again: boolean): string {
  const were = (count: number) => (count === 1 ? 'was' : 'were');
  const restored = describeCounts(counts);
  const sentences = [
    restored ? `Restored ${restored}.` : again ? 'Restored.' : 'No recording, model or study was new.',
    !again && unchanged > 0 && `${unchanged} ${were(unchanged)} here already.`,
    !again &&
      withdrawn > 0 &&
      `${counted(withdrawn, 'recording')} of people who withdrew ${were(withdrawn)} not kept.`,
    copies > 0 && `${counted(copies, 'imported duplicate')} went to the bin.`,
  ];
  return sentences.filter(Boolean).join(' ');
}

/** `chosen` are the keys of differences for which the backup's version is wanted. */
export async function restore(file: File, chosen: string[] = []): Promise<void> {
  const notice = { text: 'Restoring…', lasting: true };
  notify(notice);
  const restoring = libraryWorker.call((api) => api.restore(file, chosen));
  const { change, ...restored } = await restoring.finally(() => dismiss(notice));
  if (restored.preferences) takePreferences(restored.preferences);
  await changed();
  const again = chosen.length > 0;
  notify({ text: describeRestored(restored, again), ...(change && { action: undoAction(change) }) });
  if (again || restored.differences.length === 0) return forgetDifferences();
  useDifferences.setState({ file, differences: restored.differences });
  navigate('/restore');
}

/** When the latest backup was made, or 0, and how many items no backup holds as they are now. */
export function useBackupState(): { at: number; unbacked: number } {
  const library = useLibrary();
  return useMemo(
    () => ({ at: library.backedUp.at, unbacked: countUnbacked(library, library.backedUp) }),
    [library],
  );
}
