import { deviceName, isInstalled, isIos } from './device';
import { canSpeak } from './sound';

/** What this browser offers of all that the app can use, in words for the diagnostics panel. */
export function capabilities(): [name: string, answer: string][] {
  const answer = (yes: unknown) => (yes ? 'Yes' : 'No');
  return [
    ['Taken for', deviceName() + (isIos() ? ', signs flipped' : '')],
    ['Secure page', answer(isSecureContext)],
    ['Motion events', answer('DeviceMotionEvent' in window)],
    ['Installed', answer(isInstalled())],
    ['Keeps the screen on', answer(navigator.wakeLock)],
    ['Speech', answer(canSpeak())],
    ['Share sheet', answer(navigator.share)],
    ['WebAssembly', answer('WebAssembly' in window)],
    ['Processor cores', `${navigator.hardwareConcurrency ?? 'Not known'}`],
  ];
}
