// The app without a browser: its stores, workers and database are the real ones, and only the phone is made up.
import { vi } from 'vitest';
import type { Recording } from '../../src/core/recording/recording';
import { sampleAt } from '../../src/core/recording/samples';
import type { MotionListener } from '../../src/platform/motion/source';
import { freshDevice } from '../storage';

const { setTimeout: later } = globalThis;
const nothing = () => undefined;
const ending = () => nothing;

/** Waits up to this long are the app pacing itself, and are cut short. Longer ones never end. */
const PACING_MS = 500;

function webStorage() {
  const items = new Map<string, string>();
  return {
    getItem: (key: string) => items.get(key) ?? null,
    setItem: (key: string, value: string) => void items.set(key, value),
    removeItem: (key: string) => void items.delete(key),
  };
}

/** Each worker's API, to be called on this thread. */
async function loadWorkers() {
  const served: object[] = [];
  vi.doMock('../../src/worker/serve', () => ({
    serve: (api: object) => served.push(api),
    throttled: () => nothing,
  }));
  await import('../../src/worker/live.worker');
  await import('../../src/worker/training.worker');
  await import('../../src/worker/library.worker');
  const [live, training, library] = served.map((api) => ({
    call: async (request: (api: object) => unknown) => request(api),
    ...{ renew: nothing, warmUp: nothing, end: nothing },
  }));
  return {
    ...{ liveWorker: live, trainingWorker: training, teachingWorker: training },
    ...{ libraryWorker: library, importWorker: library, RELEASE: 'test' },
  };
}

let workers: ReturnType<typeof loadWorkers> | undefined;

async function loadStores() {
  return {
    ...(await import('../../src/ui/stores/library')),
    ...(await import('../../src/ui/stores/preferences')),
    ...(await import('../../src/ui/stores/notices')),
    ...(await import('../../src/ui/stores/knowledge')),
    ...(await import('../../src/ui/stores/live')),
    ...(await import('../../src/ui/stores/spool')),
    ...(await import('../../src/ui/stores/decoding')),
    ...(await import('../../src/ui/stores/corrections')),
    ...(await import('../../src/ui/stores/teaching')),
    ...(await import('../../src/ui/stores/training')),
    ...(await import('../../src/ui/screens/record/capture')),
  };
}

/** One phone with the app open on it. Any other store can be had by `import()`, which gives that of the page now open. */
export class App {
  stores!: Awaited<ReturnType<typeof loadStores>>;
  /** Every notice, and all that the voice has said, since these were last emptied. */
  notices: { text: string; fault?: boolean }[] = [];
  said: string[] = [];
  /** Every file that has been handed over. */
  saved: File[] = [];
  private listener?: MotionListener;
  private clock = 1000;
  private page = 0;

  /** On an empty device. `prepare` may put there what an earlier release stored. */
  static async open(prepare?: () => Promise<unknown>): Promise<App> {
    const app = new App();
    await app.moveToEmptyDevice(prepare);
    return app;
  }

  async moveToEmptyDevice(prepare?: () => Promise<unknown>): Promise<void> {
    freshDevice();
    vi.stubGlobal('localStorage', webStorage());
    vi.stubGlobal('sessionStorage', webStorage());
    vi.stubGlobal('navigator', { userAgent: 'Android', maxTouchPoints: 0 });
    vi.stubGlobal('location', { hash: '' });
    vi.stubGlobal('matchMedia', () => ({ matches: false }));
    await prepare?.();
    await this.reload();
  }

  /** The old page gets no warning: its timers and its motion simply stop. */
  async reload(): Promise<void> {
    const client = await (workers ??= loadWorkers());
    const page = ++this.page;
    this.listener = undefined;
    await this.idle();
    vi.resetModules();
    vi.stubGlobal('setTimeout', (run: () => void, ms = 0) =>
      ms > PACING_MS ? undefined : later(() => page === this.page && run()),
    );
    vi.stubGlobal('setInterval', nothing);
    const sensor = (listener: MotionListener) => (
      (this.listener = listener),
      () => (this.listener = undefined)
    );
    const speak = (text: string) => void (text && this.said.push(text));
    vi.doMock('../../src/worker/client', () => client);
    vi.doMock('../../src/platform/motion/sensor', () => ({ sensor }));
    vi.doMock('../../src/platform/sound', () => ({ speak, beep: nothing, holdSound: nothing }));
    vi.doMock('../../src/platform/wake-lock', () => ({ holdWakeLock: ending }));
    vi.doMock('../../src/platform/back-button', () => ({ catchBack: ending }));
    vi.doMock('../../src/platform/typing', () => ({ forgetTyping: nothing, leaveTextField: nothing }));
    vi.doMock('../../src/platform/tabs', () => ({ announceChange: nothing, watchOtherTabs: nothing }));
    const handOver = async (file: File) => (this.saved.push(file), 'downloaded');
    vi.doMock('../../src/platform/share', () => ({ handOver }));
    vi.doMock('wouter/use-hash-location', () => ({ navigate: nothing }));
    this.stores = await loadStores();
    this.stores.useNotices.subscribe(({ notices }, before) =>
      this.notices.push(...notices.filter((notice) => !before.notices.includes(notice))),
    );
    await this.stores.openLibrary();
    await this.stores.followLibrary();
    await this.until(() => this.everything.every(({ status }) => status !== 'recording'));
  }

  /** Opens the app again once the calendar has moved on. */
  async comeBackAfter(ms: number): Promise<void> {
    const { now } = Date;
    Date.now = () => now() + ms;
    await this.reload();
  }

  /** Trials and runs, those that wait to be kept included. */
  get everything() {
    const { recordings, undecided } = this.stores.useLibrary.getState();
    return [...recordings, ...undecided];
  }

  get running() {
    return this.stores.useLive.getState().running;
  }

  /** Moves the phone as it was moved in a recording, all at once. */
  move(recording: Recording): void {
    const start = this.clock;
    for (const [i, seconds] of recording.time.entries())
      this.listener?.onSample({
        ...sampleAt(recording, i),
        time: (this.clock = start + seconds + recording.time[1]),
      });
  }

  /** No motion arrives for this long, as under a locked screen. */
  sleep(seconds: number): void {
    this.clock += seconds;
  }

  /** Lets what is under way in the workers and the database go on for a while. */
  async idle(): Promise<void> {
    for (let turn = 0; turn < 20; turn++) await new Promise((resolve) => later(resolve));
  }

  async until(isSo: () => unknown): Promise<void> {
    while (!isSo()) await new Promise((resolve) => later(resolve));
  }

  /** Waits until Live has learned all that there is, and has labelled all the motion so far. */
  async settle(): Promise<void> {
    const { knowledge, flushRun, refresh } = this.stores;
    await knowledge();
    await this.idle();
    if (!this.running) return;
    const { id, start } = this.running.run;
    await this.until(
      () => !this.running || this.clock - start - (this.running.record.latest?.end ?? 0) < 2.1,
    );
    await flushRun(id);
    await refresh();
  }
}
