import { InputError, isInputError } from '../../core/base/errors';
import type { Source } from '../../core/formats/source';
import { makeChange } from '../../platform/storage/history';
import { Merge, type Restored } from './merge';
import { readBackup } from './read';

/**
 * Adds a backup to what is stored. Where both have the same item, the one changed later wins, unless its key is among
 * `chosen`: then the backup's does. The whole file is checked first and then written as one change, so a failure
 * changes nothing.
 */
export async function restoreBackup(source: Source, chosen: readonly string[] = []) {
  try {
    const backup = await readBackup(source);
    let restored!: Restored;
    const title =
      chosen.length > 0 ? `Went back to what “${source.path}” holds.` : `Restored “${source.path}”.`;
    const change = await makeChange(title, async (draft) => {
      restored = await new Merge(draft, backup, new Set(chosen)).run();
    });
    return { ...restored, change };
  } catch (error) {
    throw isInputError(error) ? new InputError(`${error.message} Nothing was restored.`) : error;
  }
}
