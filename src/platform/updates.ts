const CHECK_EVERY_MS = 3600_000;

/**
 * Installs the service worker that makes the app work offline. When a newer release is ready, `onUpdate` gets the
 * function that switches to it. Nothing reloads the page until that is called.
 */
export async function watchForUpdates(onUpdate: (apply: () => void) => void): Promise<void> {
  if (!('serviceWorker' in navigator)) return;
  const { Workbox } = await import('workbox-window');
  const workbox = new Workbox('./sw.js');
  let asked = false;
  let controlled = navigator.serviceWorker.controller !== null;
  workbox.addEventListener('waiting', () =>
    onUpdate(() => {
      asked = true;
      workbox.messageSkipWaiting();
    }),
  );
  workbox.addEventListener('controlling', () => {
    if (asked) location.reload();
    // Another tab made the switch, and this one may be recording.
    else if (controlled) onUpdate(() => location.reload());
    controlled = true;
  });
  try {
    await workbox.register();
  } catch {
    // A self-signed certificate allows sensors but no service worker. The diagnostics panel says so.
    return;
  }
  // The check fails while offline, and the next one makes up for it.
  setInterval(() => void workbox.update().catch(() => undefined), CHECK_EVERY_MS);
}
