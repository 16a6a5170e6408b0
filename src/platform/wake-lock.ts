import { onVisibilityChange } from './device';

/** Keeps the screen on until the function returned is called. A locked screen gets no motion. */
export function holdWakeLock(onRefused: () => void): () => void {
  let lock: WakeLockSentinel | undefined;
  let wanted = true;
  const take = async () => {
    try {
      lock = await navigator.wakeLock.request('screen');
      if (!wanted) await lock.release();
    } catch {
      if (wanted) onRefused();
    }
  };
  void take();
  // The browser lets go whenever the page is hidden.
  const unwatch = onVisibilityChange((visible) => visible && void take());
  return () => {
    wanted = false;
    unwatch();
    void lock?.release();
  };
}
