import { LIMITS } from '../../core/base/limits';
import { STALE_EVENT_MS } from '../../core/recognition/events';
import { isStale, type HeardEvent, type Outlet } from './event';

const MOST_WAITING = (LIMITS.eventsASecond * STALE_EVENT_MS) / 1000;

/** An outlet that does slow work in order, `width` events at a time. One that goes stale while it waits is dropped. */
export function lane(
  width: number,
  work: (event: HeardEvent) => Promise<void>,
  onDropped: () => void,
): Outlet {
  const waiting: HeardEvent[] = [];
  let busy = 0;
  function advance(): void {
    while (waiting.length > MOST_WAITING || (waiting.length > 0 && isStale(waiting[0]))) {
      waiting.shift();
      onDropped();
    }
    if (busy === width || waiting.length === 0) return;
    busy++;
    void work(waiting.shift()!).finally(() => (busy--, advance()));
  }
  return (event) => (waiting.push(event), advance());
}
