// A sitting of trials. Its only clock is the motion that arrives, so a locked screen holds it still.
import { LIMITS } from '../../core/base/limits';
import { GAP_SECONDS, type Origin } from '../../core/recording/recording';

/** One trial to record. `seconds` is 0 for one that goes on until it is stopped. */
export interface Step {
  label: string;
  seconds: number;
  /** Whose it is and what is known of it, for a trial that a study asks for. */
  forStudy?: { subject: string; origin: Partial<Origin> };
}

export interface Sitting {
  steps: Step[];
  /** A guided recording speaks, sets its own countdowns, and does again a trial that was interrupted. */
  guided: boolean;
  countdownSeconds: number;
}

interface Place {
  index: number;
  /** The time of the latest sample. */
  heardAt?: number;
  /** Why the trial is being done again, or has been held up. */
  note?: string;
}

export type CaptureState =
  | ({ kind: 'countdown'; secondsLeft: number } & Place)
  | ({ kind: 'recording'; seconds: number } & Place)
  | { kind: 'saving'; index: number; isLast: boolean }
  | { kind: 'over' };

export type CaptureInput =
  { kind: 'sample'; time: number } | { kind: 'stop'; discard: boolean } | { kind: 'saved'; stored: boolean };

export type Effect =
  | { kind: 'say'; text: string }
  | { kind: 'beep'; sound: 'tick' | 'start' | 'end' }
  | { kind: 'prepare' | 'begin'; step: Step }
  | { kind: 'keep-sample' }
  /** `save` and `discard` are answered by the input `saved`. `drop` is for a trial that is to be done again. */
  | { kind: 'save' | 'discard' | 'drop' };

export type Transition = [state: CaptureState, ...effects: Effect[]];

// A change of activity takes longer than a repeat, and the first also has the phone to put away.
const CHANGE_SECONDS = 5;
const REPEAT_SECONDS = 2;
const TICKS = 3;

/** After a gap this long the phone was out of its place, and the trial is no longer one piece of one activity. */
const INTERRUPTION_SECONDS = 2;

const say = (text: string): Effect => ({ kind: 'say', text });
const beep = (sound: 'tick' | 'start' | 'end'): Effect => ({ kind: 'beep', sound });

/** Seconds of countdown before a step of a guided recording. */
export const leadIn = (steps: readonly Step[], index: number) =>
  steps[index].label === steps[index - 1]?.label ? REPEAT_SECONDS : CHANGE_SECONDS;

function announcement(steps: readonly Step[], index: number): string {
  const { label, forStudy } = steps[index];
  if (index === 0) return `Put the phone in ${forStudy ? 'place' : 'your pocket'}. First, ${label}.`;
  return label === steps[index - 1].label ? 'Once more.' : `Next, ${label}.`;
}

/** The countdown to one of the steps. A sitting opens with that of its first. */
export function open({ steps, guided, countdownSeconds }: Sitting, index = 0): Transition {
  const secondsLeft = guided ? leadIn(steps, index) : countdownSeconds;
  return [
    { kind: 'countdown', index, secondsLeft },
    { kind: 'prepare', step: steps[index] },
    ...(guided ? [say(announcement(steps, index))] : []),
  ];
}

type In<Kind> = Extract<CaptureState, { kind: Kind }>;

function countDown({ steps }: Sitting, state: In<'countdown'>, time: number): Transition {
  const { index, heardAt, note } = state;
  const passed = time - (heardAt ?? time);
  if (passed > INTERRUPTION_SECONDS)
    return [
      { ...state, secondsLeft: Math.max(state.secondsLeft, CHANGE_SECONDS), heardAt: time },
      say(`Get ready for ${steps[index].label}.`),
    ];
  const secondsLeft = state.secondsLeft - passed;
  if (secondsLeft <= 0)
    return [
      { kind: 'recording', index, seconds: 0, heardAt: time, note },
      { kind: 'begin', step: steps[index] },
      beep('start'),
      { kind: 'keep-sample' },
    ];
  const isNewSecond = heardAt === undefined || Math.ceil(secondsLeft) < Math.ceil(state.secondsLeft);
  const next = { ...state, secondsLeft, heardAt: time };
  return isNewSecond && secondsLeft <= TICKS ? [next, beep('tick')] : [next];
}

function record({ steps, guided }: Sitting, state: In<'recording'>, time: number): Transition {
  const { index, heardAt = time } = state;
  const { label, seconds: length } = steps[index];
  const passed = time - heardAt;
  const seconds = state.seconds + (passed > GAP_SECONDS ? 0 : passed);
  const isInterrupted = passed > INTERRUPTION_SECONDS && length > 0;
  if (isInterrupted && guided)
    return [
      { kind: 'countdown', index, secondsLeft: CHANGE_SECONDS, note: 'Interrupted, so it is done again' },
      { kind: 'drop' },
      say(`That trial was interrupted. Once more, ${label}.`),
    ];
  if (isInterrupted)
    return [
      { ...state, heardAt: time, note: 'Interrupted, and now going on' },
      say(`That was interrupted. Go on for ${Math.ceil(length - seconds)} more seconds.`),
      { kind: 'keep-sample' },
    ];
  // Sums of many small steps are a little off, which must not cost a trial its last sample.
  if (seconds > (length || LIMITS.recordingSeconds) + 1e-6)
    return [{ kind: 'saving', index, isLast: false }, beep('end'), { kind: 'save' }];
  return [{ ...state, seconds, heardAt: time }, { kind: 'keep-sample' }];
}

function afterSaving(sitting: Sitting, { index, isLast }: In<'saving'>, stored: boolean): Transition {
  const { steps, guided } = sitting;
  if (!stored) return [{ kind: 'over' }, say('That could not be saved. Please look at the phone.')];
  if (!isLast && index + 1 < steps.length) return open(sitting, index + 1);
  if (isLast || !guided) return [{ kind: 'over' }];
  const farewell = steps[0].forStudy
    ? 'Done. Please look at the phone.'
    : 'All done. You can take the phone out.';
  return [{ kind: 'over' }, say(farewell)];
}

export function advance(sitting: Sitting, state: CaptureState, input: CaptureInput): Transition {
  switch (state.kind) {
    case 'countdown':
      if (input.kind === 'sample') return countDown(sitting, state, input.time);
      return [input.kind === 'stop' ? { kind: 'over' } : state];
    case 'recording':
      if (input.kind === 'sample') return record(sitting, state, input.time);
      if (input.kind === 'saved') return [state];
      return [
        { kind: 'saving', index: state.index, isLast: true },
        beep('end'),
        { kind: input.discard ? 'discard' : 'save' },
      ];
    case 'saving':
      if (input.kind === 'saved') return afterSaving(sitting, state, input.stored);
      return [input.kind === 'stop' ? { ...state, isLast: true } : state];
    case 'over':
      return [state];
  }
}
