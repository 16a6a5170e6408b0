import { LIMITS } from '../../core/base/limits';
import { STALE_EVENT_MS } from '../../core/recognition/events';
import { Refusal } from '../http';
import { keepPrivate, readPrivate } from '../private-files';
import { isStale, warningOnce, type HeardEvent } from './event';

const REMEMBERED_MS = 60_000;

const idOf = ({ source, id }: HeardEvent) => `${source} ${id}`;
const printOf = (event: HeardEvent) => `${idOf(event)} ${event.time}`;

/** Lets through the events that are fresh and new, up to the limit for a second. */
export class Gate {
  /** When each id was let through, oldest first. */
  private readonly seen = new Map<string, number>();
  /** Those that could still be taken for fresh. */
  private recent: { at: number; print: string }[] = [];
  private readonly beforeStart: Set<string>;
  private readonly reportLate = warningOnce();
  private readonly reportFlood = warningOnce();

  /** `journal` is a file that tells the next listener what this one has just acted on. */
  constructor(private readonly journal: string) {
    this.beforeStart = new Set(readPrivate(journal)?.split('\n'));
  }

  /** Refuses them all if they are too many, so that the sender may try them again. */
  admit(events: readonly HeardEvent[]): HeardEvent[] {
    const now = performance.now();
    for (const [id, at] of this.seen) {
      if (now - at < REMEMBERED_MS) break;
      this.seen.delete(id);
    }
    this.recent = this.recent.filter(({ at }) => now - at <= 2 * STALE_EVENT_MS);

    const fresh = new Map<string, HeardEvent>();
    for (const event of events) {
      const id = idOf(event);
      if (this.seen.has(id) || fresh.has(id) || this.beforeStart.has(printOf(event))) continue;
      // One that is dated ahead could have been held back for as long.
      if (isStale(event) || Date.parse(event.time) - Date.now() > STALE_EVENT_MS)
        this.reportLate(
          `Events from ${event.source} were over 2 s off this computer's clock, and were dropped.`,
        );
      else fresh.set(id, event);
    }
    if (fresh.size === 0) return [];
    if (fresh.size + this.recent.filter(({ at }) => now - at < 1000).length > LIMITS.eventsASecond) {
      const cause = `Events are coming faster than the limit of ${LIMITS.eventsASecond} a second.`;
      this.reportFlood(`${cause} Some are refused.`);
      throw new Refusal(429, cause, { 'Retry-After': '1' });
    }
    for (const [id, event] of fresh) {
      this.seen.set(id, now);
      this.recent.push({ at: now, print: printOf(event) });
    }
    keepPrivate(this.journal, this.recent.map(({ print }) => print).join('\n'));
    return [...fresh.values()];
  }
}
