import { navigate } from 'wouter/use-hash-location';
import { create } from 'zustand';
import { LIMITS } from '../../../core/base/limits';
import type { Origin, Sample } from '../../../core/recording/recording';
import { SIMULATED } from '../../../core/recording/simulator';
import { catchBack } from '../../../platform/back-button';
import { hasTouchScreen } from '../../../platform/device';
import { beep, holdSound, speak } from '../../../platform/sound';
import { erase } from '../../../platform/storage/database';
import type { TrialWriter } from '../../../platform/storage/trial-writer';
import { changed, remove } from '../../stores/library';
import { SHORTEST_HOLD_SECONDS, stopLive } from '../../stores/live';
import { currentOrigin, listenToMotion, useMotion } from '../../stores/motion';
import { NO_STUDY } from '../../stores/narrowing';
import { notify } from '../../stores/notices';
import { prefer, preferences } from '../../stores/preferences';
import { nextName } from '../../stores/trial-names';
import { beginTrial, finishTrial, giveUpTrial } from '../../stores/trials';
import { markWork } from '../../stores/work';

/** One trial to record. `seconds` is 0 for one that goes on until it is stopped. */
export interface Step {
  label: string;
  seconds: number;
  /** Whose it is and what is known of it, for a trial that a study asks for. */
  forStudy?: { subject: string; origin: Partial<Origin> };
}

type Phase =
  | { kind: 'idle' }
  | { kind: 'waiting' }
  | { kind: 'countdown'; secondsLeft: number }
  | { kind: 'recording'; seconds: number; fault: string | null }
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

// A change of activity takes longer than a repeat, and the first also has the phone to put away.
const CHANGE_SECONDS = 5;
const REPEAT_SECONDS = 2;

let sitting: AbortController | undefined;
let onSample: ((sample: Sample) => void) | undefined;

const setPhase = (phase: Phase) => useCapture.setState({ phase });

const DISCARD = 'discard';

export const stopCapture = () => sitting?.abort();
export const stopAndDiscard = () => sitting?.abort(DISCARD);

/** Every gesture is saved as it is made, so there Back has nothing to ask. */
function onBack(): void {
  if (useCapture.getState().phase.kind === 'gestures') stopCapture();
  else useCapture.setState({ asking: true });
}

function begin(
  label: string,
  fumbling?: { start: number; end: number },
  forStudy?: Step['forStudy'],
): TrialWriter {
  const { subject } = forStudy ?? preferences();
  const here = currentOrigin();
  // A manifest has no column for the format, so motion that is not real is marked as its device.
  const origin = forStudy ? { device: here.format, ...here, ...forStudy.origin } : here;
  // Otherwise Library and Train would hide what has just been recorded.
  if (!forStudy && preferences().study) prefer({ study: NO_STUDY });
  return beginTrial({
    name: nextName(forStudy ? `${subject}-${label}` : label),
    label,
    subject,
    origin,
    role: 'trial',
    gesture: !fumbling,
    fumbling,
  });
}

/** Says whether storage took the trial. */
async function end(trial: TrialWriter, label: string): Promise<boolean> {
  onSample = undefined;
  if (trial.seconds < SHORTEST_HOLD_SECONDS) {
    await giveUpTrial(trial);
    await erase([trial.id]);
    notify({ text: 'That was too short to keep.' });
    return true;
  }
  if (!(await finishTrial(trial))) return false;
  useCapture.setState(({ saved }) => ({ saved: [...saved, { id: trial.id, label }] }));
  return true;
}

/** Resolves when `watch` calls back, or when the signal aborts. */
function until(signal: AbortSignal, watch: (done: () => void) => void): Promise<void> {
  return new Promise((resolve) => {
    if (signal.aborted) return resolve();
    const done = () => {
      signal.removeEventListener('abort', done);
      resolve();
    };
    signal.addEventListener('abort', done);
    watch(done);
  });
}

async function countDown(seconds: number, signal: AbortSignal): Promise<void> {
  for (let secondsLeft = seconds; secondsLeft > 0 && !signal.aborted; secondsLeft--) {
    setPhase({ kind: 'countdown', secondsLeft });
    // It waits for motion, so that a hidden page does not run through its trials with nobody listening.
    await until(signal, (done) => (onSample = done));
    if (secondsLeft <= 3 && !signal.aborted) beep('tick');
    await until(signal, (done) => setTimeout(done, 1000));
  }
}

async function recordStep({ label, seconds, forStudy }: Step, signal: AbortSignal): Promise<boolean> {
  // Stopping by hand means taking the phone out first, which takes longer than hearing a beep.
  const trial = begin(label, { start: 1, end: seconds === 0 ? 3 : 0.5 }, forStudy);
  const showProgress = () =>
    setPhase({ kind: 'recording', seconds: trial.seconds, fault: trial.fault?.message ?? null });
  const ticker = setInterval(showProgress, 200);
  showProgress();
  beep('start');
  await until(signal, (done) => {
    onSample = (sample) => {
      if (trial.secondsAt(sample) > (seconds || LIMITS.recordingSeconds)) done();
      else trial.push(sample);
    };
  });
  clearInterval(ticker);
  beep('end');
  if (signal.reason !== DISCARD) return end(trial, label);
  onSample = undefined;
  const stored = await finishTrial(trial);
  if (stored) remove([trial.id], 'that trial');
  return stored;
}

function actOut(label: string): void {
  const simulated = SIMULATED.find((activity) => activity === label);
  if (simulated) useMotion.setState({ simulated });
}

/** Takes over the screen and the motion for as long as `work` runs. */
async function sit(steps: Step[], work: (signal: AbortSignal) => Promise<void>): Promise<void> {
  if (useCapture.getState().phase.kind !== 'idle') return;
  stopLive();
  const { signal } = (sitting = new AbortController());
  holdSound(signal);
  let releaseBack: (() => void) | undefined;
  useCapture.setState({ phase: { kind: 'waiting' }, steps, stepIndex: 0, saved: [] });
  try {
    if (!(await listenToMotion((sample) => onSample?.(sample), signal))) return;
    if (location.hash !== '#/record' && !steps[0]?.forStudy) navigate('/record');
    releaseBack = catchBack(onBack);
    markWork('capture', true);
    await work(signal);
  } finally {
    stopCapture();
    await changed();
    releaseBack?.();
    useCapture.setState({ phase: { kind: 'idle' }, locked: false, asking: false });
    markWork('capture', false);
  }
}

/** Seconds of countdown before a step of a guided run. */
export const leadIn = (steps: Step[], index: number) =>
  steps[index].label === steps[index - 1]?.label ? REPEAT_SECONDS : CHANGE_SECONDS;

/** Records the steps in turn. Call inside a tap. A guided run speaks, and sets its own countdowns. */
export function recordTrials(steps: Step[], guided: boolean): Promise<void> {
  actOut(steps[0].label);
  return sit(steps, async (signal) => {
    const inPocket = hasTouchScreen() && useMotion.getState().source.kind === 'sensor';
    useCapture.setState({ locked: guided && inPocket && preferences().autoLock });
    for (const [stepIndex, step] of steps.entries()) {
      useCapture.setState({ stepIndex });
      actOut(step.label);
      if (guided && stepIndex === 0)
        speak(`Put the phone in ${step.forStudy ? 'place' : 'your pocket'}. First, ${step.label}.`);
      else if (guided)
        speak(step.label === steps[stepIndex - 1].label ? 'Once more.' : `Next, ${step.label}.`);
      await countDown(guided ? leadIn(steps, stepIndex) : preferences().countdownSeconds, signal);
      if (signal.aborted) return;
      if (!(await recordStep(step, signal)))
        return speak('That could not be saved. Please look at the phone.');
      if (signal.aborted) return;
    }
    if (guided)
      speak(steps[0].forStudy ? 'Done. Please look at the phone.' : 'All done. You can take the phone out.');
  });
}

let held: { trial: TrialWriter; label: string } | undefined;

/** Opens a sitting in which each press and hold is one trial. Call inside a tap. */
export function recordGestures(): Promise<void> {
  return sit([], async (signal) => {
    setPhase({ kind: 'gestures' });
    await until(signal, () => undefined);
    await releaseGesture();
  });
}

export function holdGesture(label: string): void {
  const trial = begin(label);
  held = { trial, label };
  onSample = (sample) => trial.push(sample);
}

export async function releaseGesture(): Promise<void> {
  if (!held) return;
  const { trial, label } = held;
  held = undefined;
  beep('tick');
  if (!(await end(trial, label))) stopCapture();
}
