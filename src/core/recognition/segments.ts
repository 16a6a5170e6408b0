import { GAP_SECONDS, type Span } from '../recording/recording';
import type { Reading } from './readings';

/** The first and last sample of each stretch without a gap. */
function* unbrokenStretches(time: Float64Array): Generator<[start: number, end: number]> {
  for (let i = 1, first = 0; i <= time.length; i++) {
    if (i < time.length && time[i] - time[i - 1] <= GAP_SECONDS) continue;
    yield [time[first], time[i - 1]];
    first = i;
  }
}

/**
 * Joins windows with one label. A change lies halfway between the centres of the two windows that disagree, and
 * the segments reach the first and last sample of their stretch, but never across a gap.
 */
export function segmentsOf(windows: readonly Reading[], time: Float64Array): Span[] {
  const segments: Span[] = [];
  let next = 0;
  for (const [start, end] of unbrokenStretches(time)) {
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
