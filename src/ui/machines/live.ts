// What Live is doing, and what it has seen. It knows nothing of the worker, speech, storage or the screen.
import { groupBy } from '../../core/math/arrays';
import type { LiveReading } from '../../core/recognition/readings';
import {
  EMPTY_RECORD,
  handedOver,
  withGesture,
  withWindow,
  type RunRecord,
} from '../../core/recognition/run-record';
import { UNKNOWN } from '../../core/recording/labels';
import type { Interval } from '../../core/recording/recording';
import { overlaps, totalOf } from '../../core/recording/stretches';

export type Verdict = Pick<LiveReading, 'label' | 'ranking' | 'figures' | 'confidence'>;

export interface Running {
  phase: 'on';
  /** `start` is the time of its first sample. All else is timed from that. */
  run: { id: string; start: number };
  record: RunRecord;
  activity?: LiveReading;
  gesture?: Verdict & Interval;
  /** The latest press of the hold button. It has no end while the button is down. */
  held?: Interval;
  /** Gestures that ended before this were made before their finder took over. */
  findingFrom: number;
}

export type LiveState = { phase: 'off' } | { phase: 'starting' } | Running;

/** Times are on the samples' clock. */
export type LiveInput =
  | { kind: 'start' }
  | { kind: 'first-sample'; runId: string; time: number }
  | { kind: 'handed-over'; time: number }
  | { kind: 'window'; reading: LiveReading }
  | { kind: 'spotted'; reading: LiveReading }
  | { kind: 'hold'; held: Interval }
  | { kind: 'held-gesture'; held: Interval; verdict: Verdict }
  | { kind: 'stop' };

export const OFF: LiveState = { phase: 'off' };

const timed = <Item extends Interval>(item: Item, { run }: Running): Item => ({
  ...item,
  start: item.start - run.start,
  end: item.end - run.start,
});

function afterWindow(state: Running, given: LiveReading): Running {
  const reading = { ...timed(given, state), ...(given.set && { set: timed(given.set, state) }) };
  const record = withWindow(state.record, reading);
  if (record.latest === state.record.latest) return { ...state, record };
  // A recognizer's own totals begin anew when it takes over, and the record's go on.
  const totals = [...groupBy(record.sets, ({ label }) => label)].map(([label, own]) => [
    label,
    totalOf(own, 'repetitions'),
  ]);
  const counts = { ...reading.counts, repetitions: Object.fromEntries(totals) };
  return { ...state, record, activity: { ...reading, counts, set: record.sets.at(-1) } };
}

function afterGesture(state: Running, gesture: Verdict & Interval): Running {
  const record = withGesture(state.record, gesture);
  return record === state.record ? state : { ...state, record, gesture };
}

function whileOn(state: Running, input: LiveInput): Running {
  switch (input.kind) {
    case 'handed-over':
      return { ...state, record: handedOver(state.record), findingFrom: input.time - state.run.start };
    case 'window':
      return afterWindow(state, input.reading);
    case 'spotted': {
      const found = timed(input.reading, state);
      const isHeld = state.held && overlaps(found, state.held);
      return isHeld || found.label === UNKNOWN || found.end < state.findingFrom
        ? state
        : afterGesture(state, found);
    }
    case 'hold':
      return { ...state, held: timed(input.held, state) };
    case 'held-gesture':
      return afterGesture(state, timed({ ...input.verdict, ...input.held }, state));
    default:
      return state;
  }
}

/** An input that does not fit the state changes nothing. */
export function advance(state: LiveState, input: LiveInput): LiveState {
  if (input.kind === 'stop') return OFF;
  if (state.phase === 'off') return input.kind === 'start' ? { phase: 'starting' } : state;
  if (state.phase === 'on') return whileOn(state, input);
  if (input.kind !== 'first-sample') return state;
  return { phase: 'on', run: { id: input.runId, start: input.time }, record: EMPTY_RECORD, findingFrom: 0 };
}
