import { InputError } from '../../core/base/errors';
import { canReload } from '../../platform/updates';
import { stopLive } from './live';
import { attempt } from './notices';
import { spoolEnded } from './spool';
import { reloadWouldLose } from './trials';

async function reloadSafely(): Promise<void> {
  if (!(await canReload())) {
    throw new InputError(
      'The app cannot be reached just now, so a reload would close it. Go back in range first.',
    );
  }
  stopLive();
  await spoolEnded();
  if (reloadWouldLose())
    throw new InputError('Export the unsaved recording first, or a reload would lose it.');
  location.reload();
}

/** Reloads, unless that would lose a recording or the app itself. */
export const RELOAD = { title: 'Reload', run: () => attempt(reloadSafely) };
