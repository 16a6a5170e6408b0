import { groupBy, sum } from '../math/arrays';
import type { Recording, Span } from '../recording/recording';

/** Seconds for each label, longest first. */
export function secondsByLabel(spans: readonly Span[]): [label: string, seconds: number][] {
  return [...groupBy(spans, (span) => span.label)]
    .map(([label, group]): [string, number] => [label, sum(group.map(({ start, end }) => end - start))])
    .sort((a, b) => b[1] - a[1]);
}

export function mainLabelOf({ spans }: Recording): string | undefined {
  return secondsByLabel(spans)[0]?.[0];
}
