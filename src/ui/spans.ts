import type { Interval, Span } from '../core/recording/recording';
import { joined as asOne } from '../core/recording/stretches';

/** A count stays with a part only if that is most of the set. */
function partOf(span: Span, start: number, end: number): Span {
  const part = { ...span, start, end };
  if (2 * (end - start) <= span.end - span.start) delete part.repetitions;
  return part;
}

/** Gives a stretch a label, or takes it away with null. Neighbours of one label become one span. */
export function paint(spans: readonly Span[], { start, end }: Interval, label: string | null): Span[] {
  const pieces = [
    ...spans.map((span) => partOf(span, span.start, Math.min(span.end, start))),
    ...(label === null ? [] : [{ label, start, end }]),
    ...spans.map((span) => partOf(span, Math.max(span.start, end), span.end)),
  ];
  return joined(pieces.filter((span) => span.end > span.start));
}

/** Joins neighbours of one label, unless both are sets, or only one is a model's. */
function joined(pieces: Span[]): Span[] {
  const spans: Span[] = [];
  for (const piece of pieces) {
    const last = spans.at(-1);
    const touches =
      last?.label === piece.label && last.end === piece.start && last.labelledBy === piece.labelledBy;
    if (touches && !(last.repetitions && piece.repetitions)) spans[spans.length - 1] = asOne(last, piece);
    else spans.push(piece);
  }
  return spans;
}

/** `spans` with one label changed for another. Neighbours that now share it become one. */
export function renamed(spans: readonly Span[], from: string, to: string): Span[] {
  return joined(spans.map((span) => ({ ...span, label: span.label === from ? to : span.label })));
}
