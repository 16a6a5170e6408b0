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
};
export const useLive = create<Live>(() => AT_REST);

export const SHORTEST_HOLD_SECONDS = 0.3;
const SEND_EVERY_MS = 100;
const COUNTING_SECONDS = 4;
const SET_SHOWN_SECONDS = 15;
const MOST_CRASHES = 3;

let running: AbortController | undefined;
let speaking: AbortController | undefined;
/** Which model the worker holds, and the counts from before it was loaded. */
let loaded: { model: string; ready: Promise<void>; countsBefore: Counts } | undefined;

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
    loaded = { model, ready, countsBefore: useLive.getState().counts };
  }
  return loaded.ready;
}

/** Fetches the worker and the model ahead of the tap. If that fails, the tap tries again and tells. */
export async function warmUp(): Promise<void> {
  await loadActiveModel().catch(() => (loaded = undefined));
}

function show(verdict: Verdict, window: Interval): void {
  const { verdict: before, stretches, set } = useLive.getState();
  const isNews = verdict.label !== before?.label || isGestureModel(activeModel());
  // A label would cut off the count of a set.
  const isCounting = set !== null && window.end - set.end < COUNTING_SECONDS;
  if (isNews && !isCounting && preferences().speak) speak(verdict.label);
  useLive.setState({ verdict, stretches: extend(stretches, { ...window, label: verdict.label }) });
}

function showSet(latest: Required<Span> | undefined, now: number): void {
  const before = useLive.getState().set;
  const set = latest && now - latest.end < SET_SHOWN_SECONDS ? latest : null;
  const isNews = set && (set.start !== before?.start || set.repetitions !== before.repetitions);
  if (isNews && preferences().speak) speak(`${set.repetitions}`);
  useLive.setState({ set });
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

async function send(samples: Sample[], signal: AbortSignal): Promise<void> {
  await loadActiveModel();
  const model = activeModel();
  const countsBefore = loaded?.countsBefore;
  if (!countsBefore || (isGestureModel(model) && preferences().gestureMode === 'hold')) return;
  const readings = await liveWorker.call((api) => api.push(samples, thresholdOf(model)));
  if (signal.aborted) return;
  for (const { counts, cadence, set, start, end, ...verdict } of readings) {
    showSet(set, end);
    show(verdict, { start, end });
    useLive.setState({ cadence, counts: added(countsBefore, counts) });
  }
}

/** One batch at a time, so that a slow worker builds up no queue. */
async function feedWorker(signal: AbortSignal): Promise<void> {
  let sentUpTo = -Infinity;
  for (let crashes = 0; !signal.aborted;) {
    const samples = recent.between({ start: sentUpTo, end: Infinity }).filter(({ time }) => time > sentUpTo);
    sentUpTo = samples.at(-1)?.time ?? sentUpTo;
    try {
      await send(samples, signal);
    } catch (error) {
      loaded = undefined;
      if (!isCrash(error) || ++crashes > MOST_CRASHES) throw error;
      notify({ text: 'Recognition stopped unexpectedly, and has been restarted.' });
    }
    await new Promise((resolve) => setTimeout(resolve, SEND_EVERY_MS));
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
