import { create } from 'zustand';
import { watchForUpdates } from '../../platform/updates';
import { startWorkersFrom } from '../../worker/connection';

interface Offline {
  /** `stored` by a service worker, which installing needs too; else `held` in memory while this page stays open. */
  app: 'unknown' | 'stored' | 'fetching' | 'held' | 'online-only';
  /** Switches to a newer release, once there is one. */
  update: (() => void) | null;
}

export const useOffline = create<Offline>(() => ({ app: 'unknown', update: null }));

const RETRY_MS = 5000;

/** In memory, because Chrome caches nothing from an address whose certificate it does not trust. */
async function holdApp(fetchComponents: () => Promise<void>): Promise<void> {
  useOffline.setState({ app: 'fetching' });
  try {
    const response = await fetch('./all-workers.js');
    if (!response.ok) throw new Error(response.statusText);
    startWorkersFrom(URL.createObjectURL(new Blob([await response.text()], { type: 'text/javascript' })));
  } catch {
    return void setTimeout(() => void holdApp(fetchComponents), RETRY_MS);
  }
  const fetched = await fetchComponents().then(
    () => true,
    () => false,
  );
  useOffline.setState({ app: fetched ? 'held' : 'online-only' });
}

/** Makes sure that every screen still opens once the network has gone. */
export async function prepareForOffline(fetchComponents: () => Promise<void>): Promise<void> {
  if (!import.meta.env.PROD) return;
  const stored = await watchForUpdates((update) => useOffline.setState({ update })).catch(() => false);
  // Plain HTTP is secure only from this very computer, which is never out of range.
  const local = isSecureContext && location.protocol === 'http:';
  if (stored || local) useOffline.setState({ app: stored ? 'stored' : 'online-only' });
  else await holdApp(fetchComponents);
}
