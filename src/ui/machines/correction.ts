// One correction, from the tap on a stretch to what is said of it. It knows nothing of storage or the screen.
import { isStepping } from '../../core/recognition/counts/pedometer';
import { UNKNOWN } from '../../core/recording/labels';
import type { Interval } from '../../core/recording/recording';
import {
  inOrder,
  lengthOf,
  overlaps,
  without,
  type Corrected,
  type Stretch,
} from '../../core/recording/stretches';
import type { RecordingEntry } from '../../platform/storage/entries';

/** A stretch or a gesture of a run, as it is shown. */
export interface Target extends Corrected {
  runId: string;
  kind: 'activity' | 'gesture';
}

export type CorrectionState =
  | { kind: 'naming'; fault?: string }
  | { kind: 'counting'; label: string }
  | { kind: 'asking-count'; truth: Stretch }
  | { kind: 'saving'; truth: Stretch };

export type CorrectionInput =
  | { kind: 'named'; label: string }
  /** `isPlain` for one of the starter's activities, which come in no sets. */
  | { kind: 'counted'; found: Stretch; isPlain: boolean }
  | { kind: 'count-given'; repetitions?: number }
  | { kind: 'failed'; fault: string };

/** A shorter stretch holds no whole window, or only one. */
export const LEAST_TAUGHT_SECONDS = 2.5;

/** Of a longer stretch only the end is taught, since more of the same adds nothing. */
const MOST_TAUGHT_SECONDS = 180;

/** A gesture that was found hands-free is kept with the rest around it. */
export const GESTURE_MARGIN_SECONDS = 0.3;

/** Steps come faster than this in any walk, and slower in an exercise that was taken for one. */
const LEAST_STEPS_A_SECOND = 1.2;

/** Until a walk has lasted this long, its steps may not have been counted yet. */
const COUNTING_LAG_SECONDS = 8;

/** What repeats in a walk is its strides, which are no set. */
const wasGait = ({ label, steps = 0, ...stretch }: Target) =>
  isStepping(label) &&
  (lengthOf(stretch) < COUNTING_LAG_SECONDS || steps > LEAST_STEPS_A_SECOND * lengthOf(stretch));

function afterCounting(
  target: Target,
  { repetitions: found = 0, ...truth }: Stretch,
  isPlain: boolean,
): CorrectionState {
  if (target.label === truth.label && (target.steps ?? target.jumps))
    Object.assign(truth, target.steps && { steps: target.steps }, target.jumps && { jumps: target.jumps });
  const isGait = truth.steps ?? wasGait(target);
  const repetitions = isPlain ? 0 : (target.repetitions ?? (isGait ? 0 : found));
  return repetitions > 1
    ? { kind: 'asking-count', truth: { ...truth, repetitions } }
    : { kind: 'saving', truth };
}

export function advance(target: Target, state: CorrectionState, input: CorrectionInput): CorrectionState {
  if (input.kind === 'failed') return { kind: 'naming', fault: input.fault };
  if (state.kind === 'naming' && input.kind === 'named') {
    const truth = { start: target.start, end: target.end, label: input.label };
    return target.kind === 'gesture' ? { kind: 'saving', truth } : { kind: 'counting', label: input.label };
  }
  if (state.kind === 'counting' && input.kind === 'counted')
    return afterCounting(target, input.found, input.isPlain);
  if (state.kind === 'asking-count' && input.kind === 'count-given') {
    const truth = { ...state.truth, repetitions: input.repetitions };
    if (!truth.repetitions) delete truth.repetitions;
    return { kind: 'saving', truth };
  }
  return state;
}

/** The part of a run that a correction teaches, with its share of the count. There is none in one too short. */
export function taughtPartOf(
  { kind }: Target,
  { start, end, label, repetitions }: Stretch,
): Stretch | undefined {
  if (label === UNKNOWN) return undefined;
  if (kind === 'gesture')
    return { start: start - GESTURE_MARGIN_SECONDS, end: end + GESTURE_MARGIN_SECONDS, label };
  if (end - start < LEAST_TAUGHT_SECONDS) return undefined;
  const skipped = { start: -Infinity, end: end - MOST_TAUGHT_SECONDS };
  return learnable(without([{ start, end, label, ...(repetitions && { repetitions }) }], skipped)).at(0);
}

/** Drops what is too short to learn from, and a count of one, which is no set. */
function learnable(spans: readonly Stretch[]): Stretch[] {
  return spans
    .filter((span) => lengthOf(span) >= LEAST_TAUGHT_SECONDS)
    .map(({ repetitions = 0, ...span }) => (repetitions > 1 ? { ...span, repetitions } : span));
}

/** A run's corrections with `truth` in place of any for the same motion, or without `truth` with those cleared. */
export function correctionsAfter(
  run: RecordingEntry,
  target: Target,
  truth?: Stretch,
): Partial<RecordingEntry> {
  const added = truth ? [truth] : [];
  if (target.kind === 'activity') return { spans: inOrder([...without(run.spans, target), ...added]) };
  const others = (run.gestureCorrections ?? []).filter((other) => !overlaps(other, target));
  return { gestureCorrections: inOrder([...others, ...added]) };
}

/** For each trial that an earlier correction cut from the same motion, the labels that it keeps. */
export function supersededBy(target: Target, recordings: readonly RecordingEntry[]): Map<string, Stretch[]> {
  const superseded = new Map<string, Stretch[]>();
  for (const { id, corrects, gesture, spans } of recordings) {
    if (corrects?.runId !== target.runId || gesture !== (target.kind === 'gesture')) continue;
    // Gestures in a row may share their margins.
    const inset = gesture ? Math.min(GESTURE_MARGIN_SECONDS, lengthOf(target) / 3) : 0;
    const hole: Interval = {
      start: target.start + inset - corrects.start,
      end: target.end - inset - corrects.start,
    };
    if (spans.some((span) => overlaps(span, hole)))
      superseded.set(id, gesture ? [] : learnable(without(spans, hole)));
  }
  return superseded;
}

export type Outcome =
  | { kind: 'no-gesture' | 'too-short' }
  | { kind: 'cannot-learn'; modelName: string }
  | { kind: 'not-checked'; fault: string }
  /** What Live now makes of the same motion. */
  | { kind: 'checked'; label: string };

export function sayingOf(label: string, outcome: Outcome): string {
  switch (outcome.kind) {
    case 'no-gesture':
      return 'Corrected: that was no gesture.';
    case 'too-short':
      return 'Corrected. That stretch is too short for Live to learn from.';
    case 'cannot-learn':
      return `Corrected. “${outcome.modelName}” is in use, and cannot be taught.`;
    case 'not-checked':
      return `Corrected, but Live could not be taught. ${outcome.fault}`;
    case 'checked':
      if (outcome.label === label) return `Live has learned that this was ${label}.`;
      return `Corrected, but Live still calls this motion ${outcome.label}. Record more of ${label} to teach it.`;
  }
}
