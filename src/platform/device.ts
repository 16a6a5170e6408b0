/** An iPad calls itself a Mac, but no Mac has a touch screen. */
export function isIos(): boolean {
  const { userAgent, maxTouchPoints } = navigator;
  return /iPhone|iPad|iPod/.test(userAgent) || (userAgent.includes('Macintosh') && maxTouchPoints > 1);
}

export function deviceName(): string {
  if (isIos()) return 'iOS';
  return navigator.userAgent.includes('Android') ? 'Android' : 'computer';
}

export const isPhone = () => deviceName() !== 'computer';

/** The browser inside another Android app, as when a link opens in a chat. */
export const isAndroidWebView = () => /Android.*; wv\)/.test(navigator.userAgent);

export function isInstalled(): boolean {
  return matchMedia('(display-mode: standalone)').matches || Reflect.get(navigator, 'standalone') === true;
}

export function hasTouchScreen(): boolean {
  return matchMedia('(pointer: coarse)').matches;
}

export function onVisibilityChange(listener: (visible: boolean) => void): () => void {
  const report = () => listener(document.visibilityState === 'visible');
  document.addEventListener('visibilitychange', report);
  return () => document.removeEventListener('visibilitychange', report);
}
