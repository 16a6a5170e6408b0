// A kept run as it is shown: its record, with its owner's corrections on top.
import { sum } from '../../../core/math/arrays';
import { UNKNOWN } from '../../../core/recording/labels';
import type { Interval, Span } from '../../../core/recording/recording';
import {
  inOrder,
  lengthOf,
  overlaps,
  totalOf,
  touches,
  withCorrections,
  without,
  type Corrected,
  type Stretch,
} from '../../../core/recording/stretches';
import type { Decoding, RecordingEntry } from '../../../platform/storage/entries';
import { shownLabel } from '../../format';

export const startOf = (run: RecordingEntry) => run.origin.startedAt ?? run.createdAt;

/** Earlier releases called a session a run, which is also something that people do in one. */
export const titleOf = ({ name }: RecordingEntry) => name.replace(/^Run at /, 'Session at ');

/** Its length without its gaps. */
export const motionSecondsOf = ({ samples, gaps, rateHz }: RecordingEntry) =>
  rateHz > 0 ? (samples - 1 - gaps) / rateHz : 0;

const GAITS = { steps: /walk|stair|hik|march|run|jog|sprint/, jumps: /jump|hop|skip/ };

/** A record from an earlier release has only totals, which are shared out by time among the stretches that had them. */
function withCounts({ segments, counts }: Decoding): Stretch[] {
  let stretches = segments;
  for (const name of ['steps', 'jumps'] as const) {
    if (counts[name] === 0 || totalOf(segments, name) > 0) continue;
    const named = stretches.filter(({ label }) => GAITS[name].test(label));
    const counted = new Set(named.length > 0 ? named : stretches);
    const seconds = sum([...counted].map(lengthOf));
    let passed = 0;
    const soFar = () => Math.round((counts[name] * passed) / seconds);
    stretches = stretches.map((stretch) => {
      if (!counted.has(stretch)) return stretch;
      const before = soFar();
      passed += lengthOf(stretch);
      return { ...stretch, [name]: soFar() - before };
    });
  }
  return stretches;
}

/** A gesture is in the windows on either side of it too, for this long in all. */
const GESTURE_ECHO_SECONDS = 3;

/** Motion that is unknown as an activity only because it was a gesture goes to the activity that it was made in. */
function withoutGestures(stretches: readonly Stretch[], gestures: readonly Span[] = []): Stretch[] {
  const result: Stretch[] = [];
  for (const stretch of stretches) {
    const last = result.at(-1);
    const made = isKnown(stretch)
      ? []
      : gestures.filter((gesture) => isKnown(gesture) && overlaps(gesture, stretch));
    const explained = sum(made.map((gesture) => lengthOf(gesture) + GESTURE_ECHO_SECONDS));
    const isGesture = last && touches(last, stretch) && lengthOf(stretch) < explained;
    result.push(isGesture ? { ...stretch, label: last.label } : stretch);
  }
  return result;
}

type Kept = Pick<RecordingEntry, 'decoding' | 'spans' | 'gestureCorrections'>;

export const stretchesIn = ({ decoding, spans }: Kept): Corrected[] =>
  withCorrections(decoding ? withoutGestures(withCounts(decoding), decoding.gestures) : [], spans);

/** With those that were no known gesture, so that they can still be named. */
export function gesturesIn({ decoding, gestureCorrections = [] }: Kept): Corrected[] {
  const found = decoding?.gestures ?? [];
  return inOrder([
    ...found.filter((gesture) => !gestureCorrections.some((other) => overlaps(gesture, other))),
    ...gestureCorrections.map((gesture) => ({ ...gesture, corrected: true as const })),
  ]);
}

export const isKnown = ({ label }: Span) => label !== UNKNOWN;

/** The stretches under the names that they go by on screen. */
export function shownIn(run: Kept): Corrected[] {
  const { vagueStanding, modelName = '' } = run.decoding ?? {};
  const isVague = vagueStanding ?? modelName.startsWith('Starter model');
  return stretchesIn(run).map((stretch) => ({
    ...stretch,
    label: shownLabel(stretch.label, isVague && !stretch.corrected),
  }));
}

/** What some runs hold within a period, which like the result is in seconds since 1970. */
export function contentsOf(runs: readonly RecordingEntry[], period: Interval = { start: 0, end: Infinity }) {
  const byClock = (spansIn: (run: RecordingEntry) => Corrected[]) =>
    runs.flatMap((run) => {
      const origin = startOf(run) / 1000;
      if (origin >= period.end || origin + run.seconds < period.start) return [];
      return spansIn(run).map((span) => ({ ...span, start: origin + span.start, end: origin + span.end }));
    });
  const outside = [
    { start: -Infinity, end: period.start },
    { start: period.end, end: Infinity },
  ];
  return {
    stretches: outside.reduce<Corrected[]>(without, byClock(shownIn)),
    gestures: byClock(gesturesIn).filter(
      (gesture) => isKnown(gesture) && gesture.start >= period.start && gesture.start < period.end,
    ),
  };
}

export type Contents = ReturnType<typeof contentsOf>;

/** `count` local days, from the one `offset` days after that of `ms`, in seconds since 1970. */
export function daysFrom(ms: number, offset = 0, count = 1): Interval {
  const date = new Date(ms);
  const midnight = (days: number) =>
    new Date(date.getFullYear(), date.getMonth(), date.getDate() + days).getTime() / 1000;
  return { start: midnight(offset), end: midnight(offset + count) };
}
