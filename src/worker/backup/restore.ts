import { InputError, isInputError } from '../../core/base/errors';
import type { Source } from '../../core/formats/source';
import { labelsOf } from '../../core/recording/recording';
import { listEntries } from '../../platform/storage/database';
import { makeChange } from '../../platform/storage/history';
import { toRecording } from '../../platform/storage/recordings';
import { same } from '../../platform/storage/revert';
import { findKnown } from '../import/known';
import { Merge, type Restored } from './merge';
import { readBackup, type Backup } from './read';

/** Of each trial that only the backup has, any copy that came here by import and says nothing else, by their ids. */
async function findCopies({ recordings }: Backup): Promise<Map<string, string>> {
  const here = (await listEntries()).recordings;
  const [ours, theirs] = [here, recordings.map(({ entry }) => entry)].map(
    (all) => new Set(all.map(({ id }) => id)),
  );
  const missing = recordings.filter(({ entry }) => !ours.has(entry.id) && entry.role !== 'run');
  const matches = await findKnown(
    missing.map(({ entry, samples }) => ({ recording: toRecording(entry, samples), format: '' })),
    here.filter(
      ({ id, role, origin, taught }) => !theirs.has(id) && role !== 'run' && origin.path && !taught,
    ),
  );
  return new Map(
    missing.flatMap(({ entry }, i) => {
      const copy = matches[i]?.entry;
      const alike =
        copy && same([copy.subject, copy.role, labelsOf(copy)], [entry.subject, entry.role, labelsOf(entry)]);
      return alike ? [[entry.id, copy.id] as const] : [];
    }),
  );
}

/**
 * Adds a backup to what is stored. Where both have the same item, the one changed later wins, unless its key is among
 * `chosen`: then the backup's does. The whole file is checked first and then written as one change, so a failure
 * changes nothing.
 */
export async function restoreBackup(source: Source, chosen: readonly string[] = []) {
  try {
    const backup = await readBackup(source);
    const copies = await findCopies(backup);
    let restored!: Restored;
    const title =
      chosen.length > 0 ? `Went back to what “${source.path}” holds.` : `Restored “${source.path}”.`;
    const change = await makeChange(title, async (draft) => {
      restored = await new Merge(draft, backup, new Set(chosen), copies).run();
    });
    return { ...restored, change };
  } catch (error) {
    throw isInputError(error) ? new InputError(`${error.message} Nothing was restored.`) : error;
  }
}
