import type { Span } from '../../../recording/recording';

/**
 * Makes each set one segment with its count, whatever the labels did within it. The segments of its label that touch it
 * join it, unless another set has them. Both lists are in order.
 */
export function withSets(segments: readonly Span[], sets: readonly Span[]): Span[] {
  const result: Span[] = [];
  const add = (span: Span) => {
    const last = result.at(-1);
    const start = Math.max(span.start, last?.end ?? span.start);
    const joins = last?.label === span.label && last.end === start && !(last.repetitions && span.repetitions);
    if (joins) Object.assign(last, { ...span, start: last.start, end: Math.max(start, span.end) });
    else if (span.end > start || span.repetitions)
      result.push({ ...span, start, end: Math.max(start, span.end) });
  };
  let next = 0;
  for (const set of [...sets, undefined]) {
    const until = set?.start ?? Infinity;
    for (; next < segments.length && segments[next].end <= until; next++) add(segments[next]);
    if (next < segments.length) add({ ...segments[next], end: until });
    if (set) add(set);
  }
  return result;
}
