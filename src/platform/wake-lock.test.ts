import { expect, it, vi } from 'vitest';
import { holdWakeLock } from './wake-lock';

function browserWith(wakeLock) {
  vi.stubGlobal('document', Object.assign(new EventTarget(), { visibilityState: 'visible' }));
  vi.stubGlobal('navigator', { wakeLock, userAgent: 'Android' });
}

it('takes the lock again when the page comes back, and not after it is let go', async () => {
  const release = vi.fn();
  const request = vi.fn(async () => ({ release }));
  browserWith({ request });
  const letGo = holdWakeLock(vi.fn());
  document.dispatchEvent(new Event('visibilitychange'));
  await Promise.resolve();
  letGo();
  document.dispatchEvent(new Event('visibilitychange'));
  expect(request).toHaveBeenCalledTimes(2);
  expect(release).toHaveBeenCalled();
});

it('reports a browser that has no wake lock', () => {
  browserWith(undefined);
  const onRefused = vi.fn();
  holdWakeLock(onRefused);
  expect(onRefused).toHaveBeenCalledOnce();
});
