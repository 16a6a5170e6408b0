import { UNKNOWN } from '../recording/labels';
import type { LiveReading } from './readings';

export const EVENT_TYPES = ['activity', 'gesture', 'repetition'] as const;

/** A change of activity, `unknown` included; a gesture; or one more repetition, with the count of its set so far. */
export interface LiveEvent {
  type: (typeof EVENT_TYPES)[number];
  label: string;
  confidence: number;
  count?: number;
}

/** An event that is older than this is dropped, since its moment has passed. */
export const STALE_EVENT_MS = 2000;

export const gestureEvents = ({
  label,
  confidence,
}: Pick<LiveReading, 'label' | 'confidence'>): LiveEvent[] =>
  label === UNKNOWN ? [] : [{ type: 'gesture', label, confidence }];

/** Returns a function that takes an activity model's readings in order, and gives what is new in each. */
export function activityEvents(): (reading: LiveReading) => LiveEvent[] {
  let before: string | undefined;
  let totals = new Map<string, number>();
  return ({ label, confidence, counts, set }) => {
    const events: LiveEvent[] = label === before ? [] : [{ type: 'activity', label, confidence }];
    const now = new Map(Object.entries(counts.repetitions ?? {}));
    if (set) {
      const added = Math.min((now.get(set.label) ?? 0) - (totals.get(set.label) ?? 0), set.repetitions);
      for (let count = set.repetitions - added + 1; count <= set.repetitions; count++)
        events.push({ type: 'repetition', label: set.label, confidence, count });
    }
    [before, totals] = [label, now];
    return events;
  };
}
