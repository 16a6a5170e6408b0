import { navigate } from 'wouter/use-hash-location';
import { create } from 'zustand';
import { notify } from './notices';

/** Work that a reload would cut short. `capture` also takes the whole screen. */
type Work = 'capture' | 'run' | 'unsaved-trial' | 'training' | 'import';

/** What to say after a reload that came in the middle, and where to take the work up again. */
export interface CutShort {
  text: string;
  screen: string;
}

const KEY = 'kinemark-cut-short';
const IMPORT: CutShort = { text: 'The page reloaded before the import was finished.', screen: '/import' };

export const useWork = create<{ underWay: Work[] }>(() => ({ underWay: [] }));

const messages = new Map<Work, CutShort>();

/** Leaves the messages for this tab's next page, and returns those that were there. */
function leaveMessages(): CutShort[] {
  try {
    const before: CutShort[] = JSON.parse(sessionStorage.getItem(KEY) ?? '[]');
    sessionStorage.setItem(KEY, JSON.stringify([...messages.values()]));
    return before;
  } catch {
    // Storage is full or switched off, and the work itself has more to say about that.
    return [];
  }
}

/** A recording needs no `cutShort`: the library finds it, and tells. */
export function markWork(
  work: Work,
  begun: boolean,
  cutShort = work === 'import' ? IMPORT : undefined,
): void {
  useWork.setState(({ underWay }) => ({
    underWay: [...underWay.filter((other) => other !== work), ...(begun ? [work] : [])],
  }));
  if (begun && cutShort) messages.set(work, cutShort);
  else messages.delete(work);
  leaveMessages();
}

export function tellOfWorkCutShort(): void {
  for (const { text, screen } of leaveMessages()) {
    const action =
      location.hash === `#${screen}` ? undefined : { title: 'Open', run: () => navigate(screen) };
    notify({ text, action, fault: true });
  }
}
