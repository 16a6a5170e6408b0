import { navigate } from 'wouter/use-hash-location';
import { create } from 'zustand';
import { LIMITS } from '../../core/base/limits';
import { recipeInfo } from '../../core/recipes/catalog';
import type { Counts, LiveReading } from '../../core/recognition/readings';
import type { Interval, Sample } from '../../core/recording/recording';
import { allowSound, speak } from '../../platform/sound';
import type { ModelEntry } from '../../platform/storage/entries';
import type { TrialWriter } from '../../platform/storage/trial-writer';
import { liveWorker } from '../../worker/client';
import { isCrash } from '../../worker/connection';
import { timeOfDay } from '../format';
import { activeModel, changed, STARTER } from './library';
import { currentOrigin, listenToMotion, recent, useMotion } from './motion';
import { attempt, notify, reportFault } from './notices';
import { prefer, preferences } from './preferences';
import { extend, type Stretch } from './stretches';
import { beginTrial, finishTrial } from './trials';
import { markWork } from './work';

export type Verdict = Pick<LiveReading, 'label' | 'ranking' | 'figures'>;

interface Live {
  phase: 'off' | 'starting' | 'on';
  verdict: Verdict | null;
  stretches: Stretch[];
  counts: Counts;
  cadence: number;
}

const AT_REST: Live = {
  phase: 'off',
  verdict: null,
  stretches: [],
  counts: { steps: 0, jumps: 0 },
  cadence: 0,
};
export const useLive = create<Live>(() => AT_REST);

export const SHORTEST_HOLD_SECONDS = 0.3;
const SEND_EVERY_MS = 100;
const MOST_CRASHES = 3;

let running: AbortController | undefined;
let kept: TrialWriter | undefined;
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
  const { verdict: before, stretches } = useLive.getState();
  const isNews = verdict.label !== before?.label || isGestureModel(activeModel());
  if (isNews && preferences().speak) speak(verdict.label);
  useLive.setState({ verdict, stretches: extend(stretches, { ...window, label: verdict.label }) });
}

async function send(samples: Sample[], signal: AbortSignal): Promise<void> {
  await loadActiveModel();
  const model = activeModel();
  const countsBefore = loaded?.countsBefore;
  if (!countsBefore || (isGestureModel(model) && preferences().gestureMode === 'hold')) return;
  const readings = await liveWorker.call((api) => api.push(samples, thresholdOf(model)));
  if (signal.aborted) return;
  for (const { counts, cadence, start, end, ...verdict } of readings) {
    show(verdict, { start, end });
    useLive.setState({
      cadence,
      counts: { steps: countsBefore.steps + counts.steps, jumps: countsBefore.jumps + counts.jumps },
    });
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

function beginKeeping(): void {
  // What is already on the strip belongs to the run too.
  const earlier = recent.last(Infinity);
  const origin = currentOrigin((recent.latest?.time ?? 0) - (earlier.at(0)?.time ?? 0));
  const name = `Run at ${timeOfDay(origin.startedAt!)}`;
  kept = beginTrial({
    name,
    origin,
    role: 'run',
    gesture: false,
    label: null,
    subject: preferences().subject,
  });
  kept.pushAll(earlier);
  markWork('kept-run', true);
}

async function endKeeping(): Promise<void> {
  const run = kept;
  if (!run) return;
  kept = undefined;
  const stored = await finishTrial(run);
  markWork('kept-run', kept !== undefined);
  await changed();
  const open = () => navigate(`/timeline/${run.id}`);
  if (stored) notify({ text: 'The run is on your timeline.', action: { title: 'Open', run: open } });
}

function keep(sample: Sample): void {
  if (!kept) return;
  // A run that storage refuses ends there, rather than fill the memory.
  if (kept.fault || kept.secondsAt(sample) > LIMITS.recordingSeconds) attempt(endKeeping);
  else kept.push(sample);
}

export function keepRuns(keepRuns: boolean): void {
  prefer({ keepRuns });
  if (!keepRuns) attempt(endKeeping);
  else if (useLive.getState().phase === 'on' && !kept) beginKeeping();
}

export function stopLive(): void {
  if (!running) return;
  running.abort();
  running = loaded = undefined;
  useLive.setState(AT_REST);
  attempt(endKeeping);
}

/** Call inside a tap. */
export async function startLive(): Promise<void> {
  stopLive();
  const { signal } = (running = new AbortController());
  useLive.setState({ phase: 'starting' });
  if (preferences().speak) allowSound();
  try {
    if (!(await listenToMotion(keep, signal))) return;
    useLive.setState({ phase: 'on' });
    // A replay is in the library already.
    if (preferences().keepRuns && useMotion.getState().source.kind !== 'replay') beginKeeping();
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
    await loadActiveModel();
    const samples = recent.between(held);
    const verdict = await liveWorker.call((api) => api.recognise(samples, thresholdOf(activeModel())));
    if (running) show(verdict, held);
  } catch (error) {
    loaded = undefined;
    reportFault(error);
  }
}
