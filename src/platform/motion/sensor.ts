import { isIos } from '../device';
import { MotionReader } from './motion-reader';
import { SleepClock } from './sleep-clock';
import type { MotionListener, MotionSource, SensorFault } from './source';

const SILENCE_MS = 3000;
// Some phones open with an empty event while the sensor wakes, so one alone is not yet a fault.
const AFTER_EMPTY_EVENT_MS = 700;

type Answer = PermissionState | 'not-asked';

/** iOS shows its prompt only if this runs inside a tap, so nothing may be awaited before it. */
async function askPermission(): Promise<Answer> {
  const api = DeviceMotionEvent as { requestPermission?: () => Promise<PermissionState> };
  return (await api.requestPermission?.().catch(() => 'prompt' as const)) ?? 'not-asked';
}

async function isDeniedInSettings(): Promise<boolean> {
  try {
    const status = await navigator.permissions.query({ name: 'accelerometer' as PermissionName });
    return status.state === 'denied';
  } catch {
    // Only Chromium knows a permission of that name.
    return false;
  }
}

async function explainSilence(answer: Answer, emptyEventSeen: boolean): Promise<SensorFault> {
  if ('brave' in navigator) return 'blocked-by-brave';
  if (answer === 'denied' || (await isDeniedInSettings())) return 'denied';
  if (answer === 'prompt') return 'needs-permission';
  return emptyEventSeen ? 'no-sensor' : 'silent';
}

function listen({ onSample, onFault }: MotionListener, answer: Answer, signal: AbortSignal): void {
  const reader = new MotionReader(isIos());
  const clock = new SleepClock();
  let heard: 'nothing' | 'empty' | 'motion' = 'nothing';
  const giveUp = async () => {
    const fault = await explainSilence(answer, heard === 'empty');
    if (heard !== 'motion' && !signal.aborted) onFault(fault);
  };
  const onEvent = (event: DeviceMotionEvent) => {
    const sample = reader.read(event, clock.at(event.timeStamp));
    if (typeof sample === 'object') {
      heard = 'motion';
      onSample(sample);
    } else if (heard === 'nothing') {
      heard = 'empty';
      setTimeout(() => void giveUp(), AFTER_EMPTY_EVENT_MS);
    }
  };
  window.addEventListener('devicemotion', onEvent, { signal });
  setTimeout(() => void giveUp(), SILENCE_MS);
}

/** The phone's own motion. Start it inside a tap. */
export const sensor: MotionSource = (listener) => {
  const stopped = new AbortController();
  const start = async () => {
    if (!window.isSecureContext) return listener.onFault('insecure-page');
    if (typeof DeviceMotionEvent === 'undefined') return listener.onFault('unsupported');
    const answer = await askPermission();
    if (stopped.signal.aborted) return;
    if (answer === 'denied' && isIos()) return listener.onFault('denied-on-ios');
    // Chrome may answer `prompt` and deliver all the same, so only silence counts as a no.
    listen(listener, answer, stopped.signal);
  };
  void start();
  return () => stopped.abort();
};
