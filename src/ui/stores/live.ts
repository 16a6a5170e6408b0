import type { Remote } from 'comlink';
import { create } from 'zustand';
import { recipeInfo } from '../../core/recipes/catalog';
import type { Counts, LiveReading } from '../../core/recognition/readings';
import type { Interval, Sample, Span } from '../../core/recording/recording';
import { holdSound, speak } from '../../platform/sound';
import { newId, type ModelEntry } from '../../platform/storage/entries';
import { liveWorker } from '../../worker/client';
import { isCrash } from '../../worker/connection';
import type { LiveApi } from '../../worker/live.worker';
import { activeModel, STARTER } from './library';
import { listenToMotion, recent, useMotion } from './motion';
import { notify, reportFault } from './notices';
import { prefer, preferences } from './preferences';
import { beginSpool, endSpool, labelSpool, spoolSample } from './spool';
import { extend, type Stretch } from './stretches';

export type Verdict = Pick<LiveReading, 'label' | 'ranking' | 'figures'>;

interface Live {
  phase: 'off' | 'starting' | 'on';
  verdict: Verdict | null;
  /** `start` is the time of its first sample. */
  run: { id: string; start: number } | null;
  stretches: Stretch[];
  /** What its owner says some stretches really were, timed from the run's start. */
  corrections: Span[];
  counts: Counts;
  cadence: number;
  /** The set of repetitions that is going on, or has only just ended. */
  set: Required<Span> | null;
  /** Under the pocket lock. */
  locked: boolean;
}

const AT_REST: Live = {
  phase: 'off',
  verdict: null,
  run: null,
  stretches: [],
  corrections: [],
  counts: { steps: 0, jumps: 0 },
  cadence: 0,
  set: null,
  locked: false,
};
export const useLive = create<Live>(() => AT_REST);

export const SHORTEST_HOLD_SECONDS = 0.3;
const SEND_EVERY_MS = 100;
const COUNTING_SECONDS = 4;
const SET_SHOWN_SECONDS = 15;
const SHORTEST_WAIT_MS = 20;
const LONGEST_WAIT_MS = 500;
const MOST_CRASHES = 3;

let running: AbortController | undefined;
let speaking: AbortController | undefined;
/** Which model the worker holds, and the counts from before it was loaded. */
let loaded: { model: string; ready: Promise<void>; countsBefore: Counts } | undefined;

/** What has changed under the pocket lock since the label did. */
let unshown: Partial<Live> = {};

const latest = (): Live => ({ ...useLive.getState(), ...unshown });

/** In a pocket nobody looks, so only a new label is worth the battery that drawing takes. */
function publish(change: Partial<Live>): void {
  const { locked, verdict } = useLive.getState();
  unshown = { ...unshown, ...change };
  if (locked && change.locked !== false && latest().verdict?.label === verdict?.label) return;
  useLive.setState(unshown);
  unshown = {};
}

export const setLocked = (locked: boolean) => publish({ locked });

export const isGestureModel = (model: ModelEntry) => recipeInfo(model.recipe).capture === 'burst';

export const thresholdOf = (model: ModelEntry, starterThreshold = preferences().starterUnknownAbove) =>
  model === STARTER ? starterThreshold : (model.unknownAbove ?? 1);

/** Gives the worker the active model, unless it has it. A model that is retrained is made anew. */
function loadActiveModel(): Promise<void> {
  const { id, createdAt } = activeModel();
  const model = `${id}/${createdAt}`;
  if (loaded?.model !== model) {
    liveWorker.renew();
    const ready = liveWorker.call((api) => api.start(id));
    loaded = { model, ready, countsBefore: latest().counts };
  }
  return loaded.ready;
}

/** Fetches the worker and the model ahead of the tap. If that fails, the tap tries again and tells. */
export async function warmUp(): Promise<void> {
  await loadActiveModel().catch(() => (loaded = undefined));
}

function show(verdict: Verdict, window: Interval, tally?: Partial<Live>): void {
  const { verdict: before, stretches } = latest();
  const set = tally?.set;
  const isNews = verdict.label !== before?.label || isGestureModel(activeModel());
  // A label would cut off the count of a set.
  const isCounting = set && window.end - set.end < COUNTING_SECONDS;
  if (isNews && !isCounting && preferences().speak) speak(verdict.label);
  publish({ ...tally, verdict, stretches: extend(stretches, { ...window, label: verdict.label }) });
}

/** The set to show at this time. A new count is spoken. */
function currentSet(last: Required<Span> | undefined, now: number): Live['set'] {
  const before = latest().set;
  const set = last && now - last.end < SET_SHOWN_SECONDS ? last : null;
  const isNews = set && (set.start !== before?.start || set.repetitions !== before.repetitions);
  if (isNews && preferences().speak) speak(`${set.repetitions}`);
  return set;
}

function added(before: Counts, { steps, jumps, repetitions }: Counts): Counts {
  const earlier = new Map(Object.entries(before.repetitions ?? {}));
  const sums = Object.entries(repetitions ?? {}).map(([label, count]) => [
    label,
    count + (earlier.get(label) ?? 0),
  ]);
  return {
    steps: before.steps + steps,
    jumps: before.jumps + jumps,
    repetitions: Object.fromEntries([...earlier, ...sums]),
  };
}

/** Asks the worker, once it has the active model. */
async function ask<Answer>(question: (api: Remote<LiveApi>, threshold: number) => Promise<Answer>) {
  try {
    await loadActiveModel();
    return await liveWorker.call((api) => question(api, thresholdOf(activeModel())));
  } catch (error) {
    loaded = undefined;
    throw error;
  }
}

/** The readings that these samples complete, as they follow on from the last. */
export const readingsOf = (samples: Sample[]) => ask((api, threshold) => api.push(samples, threshold));

/** What the samples are, taken as one gesture. */
export const verdictOn = (samples: Sample[]): Promise<Verdict> =>
  ask((api, threshold) => api.recognise(samples, threshold));

async function send(samples: Sample[], signal: AbortSignal): Promise<Interval[]> {
  await loadActiveModel();
  const model = activeModel();
  const countsBefore = loaded?.countsBefore;
  if (!countsBefore || (isGestureModel(model) && preferences().gestureMode === 'hold')) return [];
  const readings = await liveWorker.call((api) => api.push(samples, thresholdOf(model)));
  if (signal.aborted) return [];
  for (const { counts, cadence, set, start, end, ...verdict } of readings) {
    show(
      verdict,
      { start, end },
      { cadence, counts: added(countsBefore, counts), set: currentSet(set, end) },
    );
  }
  return readings;
}

/** Windows end evenly, so the worker can sleep until the next one does. `ends` are those of the latest two. */
function waitMs([before, last]: number[]): number {
  const aheadMs = 1000 * (2 * last - before - (recent.latest?.time ?? 0));
  if (isGestureModel(activeModel()) || !(aheadMs > -SEND_EVERY_MS)) return SEND_EVERY_MS;
  return Math.min(Math.max(aheadMs + SHORTEST_WAIT_MS / 2, SHORTEST_WAIT_MS), LONGEST_WAIT_MS);
}

/** One batch at a time, so that a slow worker builds up no queue. */
async function feedWorker(signal: AbortSignal): Promise<void> {
  let sentUpTo = -Infinity;
  let ends: number[] = [];
  for (let crashes = 0; !signal.aborted;) {
    const samples = recent.between({ start: sentUpTo, end: Infinity }).filter(({ time }) => time > sentUpTo);
    sentUpTo = samples.at(-1)?.time ?? sentUpTo;
    try {
      ends = [...ends, ...(await send(samples, signal)).map(({ end }) => end)].slice(-2);
    } catch (error) {
      loaded = undefined;
      if (!isCrash(error) || ++crashes > MOST_CRASHES) throw error;
      notify({ text: 'Recognition stopped unexpectedly, and has been restarted.' });
    }
    await new Promise((resolve) => setTimeout(resolve, waitMs(ends)));
  }
}

function hear(sample: Sample): void {
  if (!useLive.getState().run) {
    // A replay is in the library already.
    const id = useMotion.getState().source.kind === 'replay' ? newId() : beginSpool();
    useLive.setState({ run: { id, start: sample.time } });
  }
  spoolSample(sample);
}

export function setCorrections(corrections: Span[]): void {
  useLive.setState({ corrections });
  labelSpool(corrections);
}

/** Call inside a tap. */
export function speakChanges(speak: boolean): void {
  prefer({ speak });
  speaking?.abort();
  if (speak && running) holdSound((speaking = new AbortController()).signal);
}

export function stopLive(): void {
  if (!running) return;
  running.abort();
  speaking?.abort();
  running = loaded = undefined;
  unshown = {};
  useLive.setState(AT_REST);
  endSpool();
}

/** Call inside a tap. */
export async function startLive(): Promise<void> {
  stopLive();
  const { signal } = (running = new AbortController());
  useLive.setState({ phase: 'starting' });
  speakChanges(preferences().speak);
  try {
    if (!(await listenToMotion(hear, signal))) return;
    useLive.setState({ phase: 'on' });
    await feedWorker(signal);
  } catch (error) {
    reportFault(error);
  } finally {
    if (!signal.aborted) stopLive();
  }
}

/** Recognises the motion of one press and hold. */
export async function recogniseHeld(held: Interval): Promise<void> {
  if (held.end - held.start < SHORTEST_HOLD_SECONDS)
    return notify({ text: 'Keep the button down while you move.' });
  try {
    const verdict = await verdictOn(recent.between(held));
    if (running) show(verdict, held);
  } catch (error) {
    reportFault(error);
  }
}
