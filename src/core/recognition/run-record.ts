// The record of a live run, built a reading at a time. It is plain data, and each step returns a new one.
import { GAP_SECONDS, type Interval, type RepetitionSet, type Span } from '../recording/recording';
import { joined, lengthOf, overlaps, touches, type Stretch } from '../recording/stretches';
import { withSets } from './counts/repetitions/sets';
import type { Counts, LiveReading } from './readings';

export interface RunRecord {
  /** By the labels of the windows alone. */
  labelled: Stretch[];
  sets: RepetitionSet[];
  gestures: Span[];
  latest?: Interval;
  /** The recognizer's own totals at its latest reading. */
  counted: Counts;
}

const NOTHING_COUNTED: Counts = { steps: 0, jumps: 0 };

export const EMPTY_RECORD: RunRecord = { labelled: [], sets: [], gestures: [], counted: NOTHING_COUNTED };

/** Another label for under this long, between two stretches of one, is a flicker. */
const FLICKER_SECONDS = 1;

/** For when a new recognizer takes over. It may go over motion that is in the record already, which counts once. */
export const handedOver = (record: RunRecord): RunRecord => ({ ...record, counted: NOTHING_COUNTED });

/** A change of label lies halfway between the centres of the two windows that disagree. */
function extended(labelled: readonly Stretch[], window: Stretch, before?: Interval): Stretch[] {
  const [earlier, last] = [labelled.at(-2), labelled.at(-1)];
  if (!last || !before || window.start - before.end > GAP_SECONDS) return [...labelled, window];
  if (last.label === window.label) return [...labelled.slice(0, -1), joined(last, window)];
  const change = Math.max(last.start, (before.start + before.end + window.start + window.end) / 4);
  const [ended, begun] = [
    { ...last, end: change },
    { ...window, start: change },
  ];
  const isFlicker = lengthOf(ended) < FLICKER_SECONDS && !last.steps && !last.jumps;
  return isFlicker && earlier?.label === window.label && touches(earlier, last)
    ? [...labelled.slice(0, -2), joined(earlier, begun)]
    : [...labelled.slice(0, -1), ended, begun];
}

function setsAfter({ sets, counted }: RunRecord, { set, counts }: LiveReading): RunRecord['sets'] {
  if (!set) return sets;
  const totalIn = ({ repetitions = {} }: Counts) => new Map(Object.entries(repetitions)).get(set.label) ?? 0;
  const fresh = totalIn(counts) - totalIn(counted);
  const last = sets.at(-1);
  if (fresh <= 0) return sets;
  const { start, end, label, repetitions } = set;
  if (last?.label === label && overlaps(last, set))
    return [...sets.slice(0, -1), { ...last, end, repetitions: last.repetitions + fresh }];
  return [...sets, { start: Math.max(start, last?.end ?? start), end, label, repetitions }];
}

export function withWindow(record: RunRecord, reading: LiveReading): RunRecord {
  const { start, end, label, counts } = reading;
  const { latest, counted } = record;
  if (latest && end <= latest.end) return { ...record, counted: counts };
  const [steps, jumps] = [counts.steps - counted.steps, counts.jumps - counted.jumps];
  const window = { start, end, label, ...(steps > 0 && { steps }), ...(jumps > 0 && { jumps }) };
  return {
    ...record,
    labelled: extended(record.labelled, window, latest),
    sets: setsAfter(record, reading),
    latest: { start, end },
    counted: counts,
  };
}

/** A gesture that was found already is not added again. */
export function withGesture(record: RunRecord, { start, end, label }: Span): RunRecord {
  const last = record.gestures.at(-1);
  if (last && (start + end) / 2 < last.end) return record;
  return { ...record, gestures: [...record.gestures, { start, end, label }] };
}

/** The run as stretches in order, of which each set is one. */
export function stretchesOf({ labelled, sets }: RunRecord): Stretch[] {
  if (sets.length === 0) return labelled;
  const stretches: Stretch[] = withSets(
    labelled.map(({ start, end, label }) => ({ start, end, label })),
    sets,
  );
  // A set takes time from its neighbours, and none of their steps.
  let first = 0;
  for (const own of labelled.filter(({ steps, jumps }) => steps ?? jumps)) {
    while (first < stretches.length - 1 && stretches[first].end <= own.start) first++;
    const next = stretches.at(first + 1);
    const heir = next?.label === own.label && stretches[first].label !== own.label ? next : stretches[first];
    if (own.steps) heir.steps = (heir.steps ?? 0) + own.steps;
    if (own.jumps) heir.jumps = (heir.jumps ?? 0) + own.jumps;
  }
  return stretches;
}
