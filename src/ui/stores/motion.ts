import { create } from 'zustand';
import type { Origin, Sample } from '../../core/recording/recording';
import { roundSample } from '../../core/recording/samples';
import { deviceName } from '../../platform/device';
import { replay, simulator } from '../../platform/motion/players';
import { RecentSamples } from '../../platform/motion/recent-samples';
import { sensor } from '../../platform/motion/sensor';
import type { MotionSource, SensorFault } from '../../platform/motion/source';
import type { Chunk, RecordingEntry } from '../../platform/storage/entries';
import { forgetTyping, leaveTextField } from '../../platform/typing';
import { holdWakeLock } from '../../platform/wake-lock';
import { libraryWorker } from '../../worker/client';

export type Source =
  { kind: 'sensor' } | { kind: 'simulator' } | { kind: 'replay'; name: string; samples: Chunk };

type MotionState =
  | { kind: 'off' }
  | { kind: 'waiting' }
  | { kind: 'running'; rateHz: number | null; gyroscope: boolean }
  | { kind: 'stalled' }
  | { kind: 'unavailable'; fault: SensorFault };

interface Motion {
  source: Source;
  /** What the simulator acts out. */
  simulated: string;
  state: MotionState;
  wakeLockRefused: boolean;
}

export const useMotion = create<Motion>(() => ({
  source: { kind: 'sensor' },
  simulated: 'walking',
  state: { kind: 'off' },
  wakeLockRefused: false,
}));

/** The last minute and a little more, for plots, corrections and the live worker. */
export const recent = new RecentSamples(70);

const STALLED_AFTER_SECONDS = 2;

const listeners = new Set<(sample: Sample) => void>();
let waiting: ((flowing: boolean) => void)[] = [];
let stopFlow: (() => void) | undefined;

const setState = (state: MotionState) => useMotion.setState({ state });

function settle(flowing: boolean): void {
  waiting.forEach((resolve) => resolve(flowing));
  waiting = [];
}

function open(source: Source): MotionSource {
  if (source.kind === 'replay') return replay(source.samples);
  return source.kind === 'sensor' ? sensor : simulator(() => useMotion.getState().simulated);
}

function startFlow(): void {
  stopFlow?.();
  recent.clear();
  leaveTextField();
  useMotion.setState({ state: { kind: 'waiting' }, wakeLockRefused: false });
  let heardAt = NaN;
  const stopSource = open(useMotion.getState().source)({
    onFault: (fault) => setState({ kind: 'unavailable', fault }),
    onSample(measured) {
      const sample = roundSample(measured);
      heardAt = performance.now();
      recent.push(sample);
      if (useMotion.getState().state.kind !== 'running') {
        setState({ kind: 'running', rateHz: null, gyroscope: 'gyro' in sample });
        settle(true);
      }
      listeners.forEach((listener) => listener(sample));
    },
  });
  const watch = setInterval(() => {
    forgetTyping();
    if (!recent.latest) return;
    if (performance.now() - heardAt > 1000 * STALLED_AFTER_SECONDS) return setState({ kind: 'stalled' });
    setState({ kind: 'running', rateHz: recent.rateHz() || null, gyroscope: 'gyro' in recent.latest });
  }, 1000);
  const releaseScreen = holdWakeLock(() => useMotion.setState({ wakeLockRefused: true }));
  stopFlow = () => {
    stopSource();
    clearInterval(watch);
    releaseScreen();
    stopFlow = undefined;
  };
}

/**
 * Sends every sample to `listener` until `signal` aborts. Call it inside a tap, for iOS. It resolves to true at the
 * first sample, from whichever source the user ends up choosing, and to false if they give up first.
 */
export function listenToMotion(listener: (sample: Sample) => void, signal: AbortSignal): Promise<boolean> {
  listeners.add(listener);
  signal.addEventListener('abort', () => {
    listeners.delete(listener);
    if (listeners.size > 0) return;
    stopFlow?.();
    setState({ kind: 'off' });
    settle(false);
  });
  if (!stopFlow) startFlow();
  return recent.latest ? Promise.resolve(true) : new Promise((resolve) => waiting.push(resolve));
}

export const giveUpOnMotion = () => settle(false);

export function chooseSource(source: Source): void {
  useMotion.setState({ source });
  if (stopFlow) startFlow();
}

export async function chooseReplay({ id, name }: RecordingEntry): Promise<void> {
  chooseSource({ kind: 'replay', name, samples: await libraryWorker.call((api) => api.samples(id)) });
}

/** Made-up and replayed motion stay marked as such in whatever is recorded from them. */
export function currentOrigin(): Origin {
  const { kind } = useMotion.getState().source;
  const startedAt = Date.now();
  return kind === 'sensor'
    ? { format: 'phone', device: deviceName(), startedAt }
    : { format: kind, startedAt };
}
