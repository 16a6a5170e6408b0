import type { Span } from '../../core/recording/recording';

export const STRIP_SECONDS = 60;

/** The time for which Live showed one label. `from` is earlier: it is where the first of its windows began. */
export interface Stretch extends Span {
  from: number;
}

/** Adds a reading to the strip, and lets go of what is over a minute old. */
export function extend(stretches: readonly Stretch[], { label, start, end }: Span): Stretch[] {
  const last = stretches.at(-1);
  const follows = last !== undefined && start <= last.end;
  const next =
    follows && last.label === label
      ? [...stretches.slice(0, -1), { ...last, end }]
      : [...stretches, { label, from: start, start: follows ? last.end : start, end }];
  return next.filter((stretch) => stretch.end > end - STRIP_SECONDS);
}
