import type { Recording, Span } from './recording';

/** Seconds of each label, longest first. */
export function secondsByLabel(spans: readonly Span[]): [label: string, seconds: number][] {
  const totals = new Map<string, number>();
  for (const { label, start, end } of spans) totals.set(label, (totals.get(label) ?? 0) + end - start);
  return [...totals].sort((a, b) => b[1] - a[1]);
}

export function mainLabelOf({ spans }: Recording): string | undefined {
  return secondsByLabel(spans)[0]?.[0];
}
