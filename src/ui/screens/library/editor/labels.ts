import { UNKNOWN } from '../../../../core/recording/labels';
import type { Interval, Span } from '../../../../core/recording/recording';
import type { Suggestion } from '../../../../worker/viewing';
import { paint } from '../../../spans';

// Less than this is a seam between labels, and no stretch to look at.
const LEAST_SECONDS = 0.5;

const inOrder = (spans: Span[]) => spans.sort((a, b) => a.start - b.start);

/** The parts of `items` that no span covers. Both are in order, and without overlap. */
function uncovered<Item extends Interval>(items: readonly Item[], spans: readonly Interval[]): Item[] {
  let next = 0;
  return items.flatMap((item) => {
    const parts: Item[] = [];
    let { start } = item;
    while (next < spans.length && spans[next].end <= start) next++;
    for (let i = next; i < spans.length && spans[i].start < item.end; start = spans[i++].end)
      if (spans[i].start > start) parts.push({ ...item, start, end: spans[i].start });
    return start < item.end ? [...parts, { ...item, start }] : parts;
  });
}

/** `spans`, with `over` in their place wherever it has a label. */
export const laidOver = (spans: readonly Span[], over: readonly Span[]) =>
  inOrder([
    ...uncovered(
      spans.map(({ repetitions, ...span }) => span),
      over,
    ),
    ...over,
  ]);

/** Gives what has no label the model's, marked as that. */
export function filledIn(spans: readonly Span[], suggestions: readonly Suggestion[]): Span[] {
  const known = suggestions.filter(({ label }) => label !== UNKNOWN);
  return laidOver(
    known.map(({ label, start, end }) => ({ label, start, end, labelledBy: 'model' })),
    spans,
  );
}

export const modelsWithin = (spans: readonly Span[], { start, end }: Interval) =>
  spans.filter((span) => span.labelledBy === 'model' && span.start < end && span.end > start);

/** Makes the model's labels within a stretch a person's. */
export function accepted(spans: readonly Span[], within: Interval): Span[] {
  const own = modelsWithin(spans, within).map(({ label, start, end }) => ({
    label,
    start: Math.max(start, within.start),
    end: Math.min(end, within.end),
  }));
  const rest = uncovered(spans, own);
  // Painting nothing joins the neighbours that are now alike.
  return paint(inOrder([...rest, ...own]), { start: 0, end: 0 }, null);
}

/** Moves the edges of a label. What it gives up goes to the neighbour that touched it there, if one did. */
export function resized(spans: readonly Span[], span: Span, to: Interval): Span[] {
  const others = spans
    .filter(({ start }) => start !== span.start)
    .map((other) => ({
      ...other,
      ...(other.end === span.start && to.start > span.start && { end: to.start }),
      ...(other.start === span.end && to.end < span.end && { start: to.end }),
    }));
  const { labelledBy, ...own } = span;
  return paint(
    inOrder([...uncovered(others, [to]), { ...own, start: to.start, end: to.end }]),
    { start: 0, end: 0 },
    null,
  );
}

/** What no person has labelled, from the stretch that the model is least sure of. */
export function leastSure(spans: readonly Span[], suggestions: readonly Suggestion[]): Suggestion[] {
  const settled = spans.filter(({ labelledBy }) => labelledBy !== 'model');
  return uncovered(suggestions, settled)
    .filter(({ start, end }) => end - start >= LEAST_SECONDS)
    .sort((a, b) => a.confidence - b.confidence);
}
