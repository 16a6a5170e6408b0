import type { Interval, Span } from '../core/recording/recording';

/** Gives a stretch a label, or takes it away with null. Neighbours of one label become one span. */
export function paint(spans: readonly Span[], { start, end }: Interval, label: string | null): Span[] {
  const pieces = [
    ...spans.map((span) => ({ ...span, end: Math.min(span.end, start) })),
    ...(label === null ? [] : [{ label, start, end }]),
    ...spans.map((span) => ({ ...span, start: Math.max(span.start, end) })),
  ];
  const painted: Span[] = [];
  for (const piece of pieces.filter((span) => span.end > span.start)) {
    const last = painted.at(-1);
    if (last?.label === piece.label && last.end === piece.start) last.end = piece.end;
    else painted.push(piece);
  }
  return painted;
}

/** `spans`, with `over` showing wherever it has a label. */
export function overlay(spans: readonly Span[], over: readonly Span[]): Span[] {
  return over.reduce((result, span) => paint(result, span, span.label), [...spans]);
}
