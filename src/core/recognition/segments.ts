import { GAP_SECONDS, type Interval, type Span } from '../recording/recording';
import type { Reading } from './readings';

/** The first and last sample of each stretch without a gap, gathered from times that come in order. */
export class Stretches {
  readonly found: Interval[] = [];

  add(time: Float64Array): this {
    let latest = this.found.at(-1);
    for (let i = 0; i < time.length; i++) {
      if (latest && time[i] - latest.end <= GAP_SECONDS) latest.end = time[i];
      else this.found.push((latest = { start: time[i], end: time[i] }));
    }
    return this;
  }
}

export function segmentsOf(windows: readonly Reading[], time: Float64Array): Span[] {
  return segmentsWithin(windows, new Stretches().add(time));
}

/**
 * Joins windows with one label. A change lies halfway between the centres of the two windows that disagree, and
 * the segments reach the first and last sample of their stretch, but never across a gap.
 */
export function segmentsWithin(windows: readonly Reading[], stretches: Stretches): Span[] {
  const segments: Span[] = [];
  let next = 0;
  for (const { start, end } of stretches.found) {
    for (let previous: Reading | undefined; next < windows.length && windows[next].start <= end; next++) {
      const window = windows[next];
      if (window.label !== previous?.label) {
        const change = previous ? (previous.start + previous.end + window.start + window.end) / 4 : start;
        if (previous) segments[segments.length - 1].end = change;
        segments.push({ start: change, end, label: window.label });
      }
      previous = window;
    }
  }
  return segments;
}
