import { offsetsOf } from './by-clock';
import type { Origin } from './recording';

const MINUTE_MS = 60_000;
const DAY_MS = 86_400_000;

/**
 * The moment at which a zone's clocks showed `wallMs`, a time counted as if in UTC. Of a time that they showed twice
 * it gives the first, unless that is before `notBeforeMs`.
 */
export function instantOf(wallMs: number, offsetAt: (ms: number) => number, notBeforeMs = -Infinity): number {
  const guesses = [-DAY_MS, DAY_MS].map((shift) => wallMs - offsetAt(wallMs + shift) * MINUTE_MS);
  const real = guesses.filter((ms) => ms + offsetAt(ms) * MINUTE_MS === wallMs);
  return real.find((ms) => ms >= notBeforeMs) ?? real[0] ?? guesses[0];
}

/** When a recording began, in milliseconds since 1970. A clock that names no zone is taken to be in `timeZone`. */
export function startMsOf({ startedAt, localStartedAt }: Origin, timeZone: string, notBeforeMs?: number) {
  if (startedAt !== undefined || localStartedAt === undefined) return startedAt;
  return instantOf(localStartedAt, offsetsOf(timeZone), notBeforeMs);
}
