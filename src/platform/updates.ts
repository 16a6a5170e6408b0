const CHECK_EVERY_MS = 3600_000;
const REACH_MS = 5000;

/**
 * Installs the service worker that makes the app work offline. When a newer release is ready, `onUpdate` gets the
 * function that switches to it. Nothing reloads the page until that is called. Resolves to true once the
 * whole app is stored, and to false if the browser will not store it.
 */
export async function watchForUpdates(onUpdate: (apply: () => void) => void): Promise<boolean> {
  if (!('serviceWorker' in navigator)) return false;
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
  // A self-signed certificate allows sensors but no service worker.
  const registration = await workbox.register().catch(() => undefined);
  if (!registration) return controlled;
  // The check fails while offline, and the next one makes up for it.
  setInterval(() => void workbox.update().catch(() => undefined), CHECK_EVERY_MS);
  return isInstalled(registration);
}

/** A service worker becomes active only when it has fetched every file, and is given up if one cannot be had. */
function isInstalled({ active, waiting, installing }: ServiceWorkerRegistration): Promise<boolean> {
  const worker = active ?? waiting ?? installing;
  return new Promise((resolve) => {
    const look = () => {
      if (!worker || worker.state === 'redundant') resolve(false);
      else if (worker.state === 'activated') resolve(true);
    };
    worker?.addEventListener('statechange', look);
    look();
  });
}

/** Whether a reload would get the app back, from the service worker or from the server. */
export async function canReload(): Promise<boolean> {
  if (navigator.serviceWorker?.controller) return true;
  const answer = fetch('./', { method: 'HEAD', cache: 'no-store', signal: AbortSignal.timeout(REACH_MS) });
  return answer.then(({ ok }) => ok).catch(() => false);
}
