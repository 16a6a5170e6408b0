import type { Remote } from 'comlink';
import { handOver } from '../../platform/share';
import { libraryWorker } from '../../worker/client';
import type { LibraryApi } from '../../worker/library.worker';
import { attempt, dismiss, notify } from './notices';

const SLOW_MS = 500;

async function offer(file: File, onSaved?: () => void, waited = false): Promise<void> {
  const outcome = await handOver(file);
  if (outcome === 'shared' || outcome === 'downloaded') {
    notify({ text: outcome === 'shared' ? `Shared ${file.name}.` : `Saved ${file.name} to your downloads.` });
    return onSaved?.();
  }
  // A file that was slow to make stays on offer until it is saved or dismissed.
  if (outcome === 'cancelled' && !waited) return;
  notify({
    text: `${file.name} is ready.`,
    lasting: true,
    action: { title: 'Save', run: () => attempt(() => offer(file, onSaved, true)) },
  });
}

/** Hands over a file once it has been made, and says so meanwhile if that is slow. */
export async function saveWhenMade(making: File | Promise<File>, onSaved?: () => void): Promise<void> {
  const notice = { text: 'Preparing the file…' };
  const timer = setTimeout(() => notify(notice), SLOW_MS);
  const file = await Promise.resolve(making).finally(() => {
    clearTimeout(timer);
    dismiss(notice);
  });
  await offer(file, onSaved);
}

export function saveFile(
  make: (api: Remote<LibraryApi>) => Promise<File>,
  onSaved?: () => void,
): Promise<void> {
  return saveWhenMade(libraryWorker.call(make), onSaved);
}
