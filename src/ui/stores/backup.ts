import { useMemo } from 'react';
import { counted } from '../../core/base/wording';
import { libraryWorker } from '../../worker/client';
import { saveFile } from './files';
import { changed, emptyBin, useLibrary } from './library';
import { dismiss, notify } from './notices';
import { prefer, preferences, usePreferences } from './preferences';

export function backUp(): Promise<void> {
  const backedUpAt = Date.now();
  const deleted = preferences().bin.map(({ id }) => id);
  return saveFile(
    (api) => api.backUp(deleted),
    () => prefer({ backedUpAt }),
  );
}

export async function restore(file: File): Promise<void> {
  // Otherwise something just deleted would count as present, and then be erased.
  await emptyBin();
  const notice = { text: 'Restoring…' };
  notify(notice);
  const restoring = libraryWorker.call((api) => api.restore(file));
  const { recordings, models, unchanged } = await restoring.finally(() => dismiss(notice));
  await changed();
  const rest = unchanged > 0 ? ` ${unchanged} ${unchanged === 1 ? 'was' : 'were'} here already.` : '';
  notify({ text: `Restored ${counted(recordings, 'recording')} and ${counted(models, 'model')}.${rest}` });
}

/** How many recordings and models are new or changed since the last backup. */
export function useUnbackedCount(): number {
  const { recordings, models } = useLibrary();
  const backedUpAt = usePreferences((state) => state.backedUpAt);
  return useMemo(
    () => [...recordings, ...models].filter(({ changedAt }) => changedAt > backedUpAt).length,
    [recordings, models, backedUpAt],
  );
}
