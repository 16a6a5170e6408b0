import { expose } from 'comlink';

/**
 * Offers `api` to the page. The worker holds a lock for as long as it lives, because one that the browser ends
 * sends no event, and the lock coming free is the only sign.
 */
export function serve(api: object): void {
  const lifeLock = new Promise<string | null>((resolve) => {
    const name = `kinemark-worker-${Math.random()}`;
    if (!navigator.locks) return resolve(null);
    navigator.locks.request(name, () => new Promise(() => resolve(name))).catch(() => resolve(null));
  });
  expose({ ...api, lifeLock: () => lifeLock });
}

const REPORT_EVERY_MS = 120;

/** Passes on a few reports a second. The page has samples to take, and no use for more. */
export function throttled<Report>(send: (report: Report) => unknown): (report: Report) => void {
  let sentAt = -Infinity;
  return (report) => {
    if (performance.now() - sentAt < REPORT_EVERY_MS) return;
    sentAt = performance.now();
    void send(report);
  };
}
