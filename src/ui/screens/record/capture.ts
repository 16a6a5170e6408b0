// Joins the machine of a sitting to the motion, the voice and storage.
import { navigate } from 'wouter/use-hash-location';
import { create } from 'zustand';
import type { Sample } from '../../../core/recording/recording';
import { catchBack } from '../../../platform/back-button';
import { hasTouchScreen } from '../../../platform/device';
import { beep, holdSound, speak } from '../../../platform/sound';
import { erase } from '../../../platform/storage/database';
import type { TrialWriter } from '../../../platform/storage/trial-writer';
import {
  advance,
  open,
  type CaptureInput,
  type CaptureState,
  type Effect,
  type Sitting,
  type Step,
  type Transition,
} from '../../machines/capture';
import { taughtMarks } from '../../machines/knowledge';
import { createKept } from '../../stores/kept';
import { activeModel, changed, remove } from '../../stores/library';
import { SHORTEST_HOLD_SECONDS } from '../../stores/live';
import { currentOrigin, listenToMotion, useMotion } from '../../stores/motion';
import { NO_STUDY } from '../../stores/narrowing';
import { notify, reportFault } from '../../stores/notices';
import { prefer, preferences } from '../../stores/preferences';
import { nextName } from '../../stores/trial-names';
import { beginTrial, finishTrial, giveUpTrial } from '../../stores/trials';
import { markWork } from '../../stores/work';

export type { Step };

type Phase =
  | { kind: 'idle' }
  | { kind: 'waiting' }
  | { kind: 'countdown'; secondsLeft: number; note?: string }
  | { kind: 'recording'; seconds: number; fault: string | null; note?: string }
  | { kind: 'gestures' };

interface Capture {
  phase: Phase;
  steps: Step[];
  stepIndex: number;
  locked: boolean;
  /** Back was pressed, and the user is being asked what to do with the trial. */
  asking: boolean;
  /** The trials of the latest sitting, oldest first. */
  saved: { id: string; label: string }[];
}

export const useCapture = create<Capture>(() => ({
  phase: { kind: 'idle' },
  steps: [],
  stepIndex: 0,
  locked: false,
  asking: false,
  saved: [],
}));

/** The trials of the owner's own latest sitting, from the moment that each begins. A reload does not lose them. */
export const useLatestSitting = createKept('kinemark-sitting', { ids: [] as string[] });

let sitting: AbortController | undefined;
let onSample: ((sample: Sample) => void) | undefined;

const DISCARD = 'discard';

export const stopCapture = () => sitting?.abort();
export const stopAndDiscard = () => sitting?.abort(DISCARD);

/** Every gesture is saved as it is made, so there Back has nothing to ask. */
function onBack(): void {
  if (useCapture.getState().phase.kind === 'gestures') stopCapture();
  else useCapture.setState({ asking: true });
}

function begin(
  { label, forStudy }: Omit<Step, 'seconds'>,
  fumbling?: { start: number; end: number },
): TrialWriter {
  const { subject } = forStudy ?? preferences();
  const here = currentOrigin();
  // A manifest has no column for the format, so motion that is not real is marked as its device.
  const origin = forStudy ? { device: here.format, ...here, ...forStudy.origin } : here;
  // Otherwise Library and Train would hide what has just been recorded.
  if (!forStudy && preferences().study) prefer({ study: NO_STUDY });
  const trial = beginTrial({
    name: nextName(forStudy ? `${subject}-${label}` : label),
    label,
    subject,
    origin,
    role: 'trial',
    gesture: !fumbling,
    fumbling,
    ...(!forStudy && taughtMarks(activeModel())),
  });
  if (!forStudy) useLatestSitting.setState(({ ids }) => ({ ids: [...ids, trial.id] }));
  return trial;
}

async function drop(trial: TrialWriter): Promise<void> {
  await giveUpTrial(trial);
  await erase([trial.id]);
}

/** Says whether storage took the trial. */
async function save(trial: TrialWriter): Promise<boolean> {
  if (trial.seconds < SHORTEST_HOLD_SECONDS) {
    await drop(trial);
    notify({ text: 'That was too short to keep.' });
    return true;
  }
  if (!(await finishTrial(trial))) return false;
  useCapture.setState(({ saved }) => ({ saved: [...saved, { id: trial.id, label: trial.details.label! }] }));
  return true;
}

async function discard(trial: TrialWriter): Promise<boolean> {
  const stored = await finishTrial(trial);
  if (stored) await remove([trial.id], 'that trial');
  return stored;
}

/** Once a second, because a busy page drops samples. */
function show(state: CaptureState, trial?: TrialWriter): void {
  if (state.kind !== 'countdown' && state.kind !== 'recording') return;
  const { index: stepIndex, note } = state;
  const shown = useCapture.getState().phase;
  if (state.kind === 'countdown') {
    const secondsLeft = Math.ceil(state.secondsLeft);
    if (shown.kind !== 'countdown' || shown.secondsLeft !== secondsLeft)
      useCapture.setState({ stepIndex, phase: { kind: 'countdown', secondsLeft, note } });
  } else if (shown.kind !== 'recording' || Math.floor(state.seconds) > shown.seconds || note !== shown.note) {
    const fault = trial?.fault?.message ?? null;
    useCapture.setState({
      stepIndex,
      phase: { kind: 'recording', seconds: Math.floor(state.seconds), fault, note },
    });
  }
}

/** Runs the machine until it is over. */
function play(plan: Sitting, signal: AbortSignal): Promise<void> {
  return new Promise((resolve, reject) => {
    let state: CaptureState;
    let trial: TrialWriter;
    const saved = (stored: boolean) => take({ kind: 'saved', stored });
    const perform = (effect: Effect, sample?: Sample) => {
      if (effect.kind === 'say') speak(effect.text);
      else if (effect.kind === 'beep') beep(effect.sound);
      else if (effect.kind === 'prepare') useMotion.setState({ simulated: effect.step.label });
      // Stopping by hand means taking the phone out first, which takes longer than hearing a beep.
      else if (effect.kind === 'begin')
        trial = begin(effect.step, { start: 1, end: effect.step.seconds === 0 ? 3 : 0.5 });
      else if (effect.kind === 'keep-sample') trial.push(sample!);
      else if (effect.kind === 'drop') drop(trial).catch(reportFault);
      else (effect.kind === 'save' ? save : discard)(trial).then(saved, reject);
    };
    const enter = ([next, ...effects]: Transition, sample?: Sample) => {
      state = next;
      for (const effect of effects) perform(effect, sample);
      show(state, trial);
      if (state.kind === 'over') resolve();
    };
    const take = (input: CaptureInput, sample?: Sample) => enter(advance(plan, state, input), sample);
    enter(open(plan));
    onSample = (sample) => take({ kind: 'sample', time: sample.time }, sample);
    signal.addEventListener('abort', () => take({ kind: 'stop', discard: signal.reason === DISCARD }));
  });
}

/** Takes over the screen for as long as `work` runs. Live, if it is on, goes on beneath. */
async function sit(steps: Step[], work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  if (useCapture.getState().phase.kind !== 'idle') return;
  const { signal } = (sitting = new AbortController());
  holdSound(signal);
  let releaseBack: (() => void) | undefined;
  useCapture.setState({ phase: { kind: 'waiting' }, steps, stepIndex: 0, saved: [] });
  try {
    if (!(await listenToMotion((sample) => onSample?.(sample), signal)) || signal.aborted) return;
    useLatestSitting.setState({ ids: [] });
    if (location.hash !== '#/record' && !steps[0]?.forStudy) navigate('/record');
    releaseBack = catchBack(onBack);
    markWork('capture', true);
    await work(signal);
  } finally {
    onSample = undefined;
    stopCapture();
    await changed();
    releaseBack?.();
    useCapture.setState({ phase: { kind: 'idle' }, locked: false, asking: false });
    markWork('capture', false);
  }
}

/** Records the steps in turn. Call inside a tap. */
export function recordTrials(steps: Step[], guided: boolean): Promise<void> {
  return sit(steps, (signal) => {
    const { autoLock, countdownSeconds } = preferences();
    const inPocket = hasTouchScreen() && useMotion.getState().source.kind === 'sensor';
    useCapture.setState({ locked: guided && inPocket && autoLock });
    return play({ steps, guided, countdownSeconds }, signal);
  });
}

let held: TrialWriter | undefined;

/** Opens a sitting in which each press and hold is one trial. Call inside a tap. */
export function recordGestures(): Promise<void> {
  return sit([], async (signal) => {
    useCapture.setState({ phase: { kind: 'gestures' } });
    await new Promise((resolve) => signal.addEventListener('abort', resolve));
    await releaseGesture();
  });
}

export function holdGesture(label: string): void {
  const trial = (held = begin({ label }));
  onSample = (sample) => trial.push(sample);
}

export async function releaseGesture(): Promise<void> {
  const trial = held;
  if (!trial) return;
  held = onSample = undefined;
  beep('tick');
  if (!(await save(trial))) stopCapture();
}
