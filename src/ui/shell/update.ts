import { create } from 'zustand';
import { watchForUpdates } from '../../platform/updates';
import { reportFault } from '../stores/notices';

/** `apply` switches to a newer release, once there is one. */
export const useUpdate = create<{ apply: (() => void) | null }>(() => ({ apply: null }));

export function installOffline(): void {
  if (import.meta.env.PROD) watchForUpdates((apply) => useUpdate.setState({ apply })).catch(reportFault);
}
