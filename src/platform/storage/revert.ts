import type { Span } from '../../core/recording/recording';

/** A later change has touched the same thing. */
export class Conflict extends Error {}

type Fields = Record<string, unknown>;

const isFields = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const isNames = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((item) => typeof item === 'string');

const namesIn = (...all: Fields[]) => [...new Set(all.flatMap(Object.keys))];

/** Deep equality of plain data, in which a field that is undefined is as good as none. */
export function same(a: unknown, b: unknown): boolean {
  if (Array.isArray(a) && Array.isArray(b))
    return a.length === b.length && a.every((item, i) => same(item, b[i]));
  if (isFields(a) && isFields(b)) return namesIn(a, b).every((name) => same(a[name], b[name]));
  return a === b || Object.is(a, b);
}

export const withoutUndefined = <Value extends object>(value: Value) =>
  Object.fromEntries(Object.entries(value).filter(([, field]) => field !== undefined)) as Value;

const COUNTS = ['repetitions', 'steps', 'jumps'];

/** What a span says of each moment in it. A count is true only of the whole, so such a span includes its ends. */
const meaningOf = (span?: Span) =>
  span && (COUNTS.some((name) => name in span) ? span : { ...span, start: 0, end: 0 });

/** Gives the span at each of some times, which must rise. */
function walk(spans: readonly Span[]): (seconds: number) => Span | undefined {
  let next = 0;
  return (seconds) => {
    while (next < spans.length && spans[next].end <= seconds) next++;
    return spans[next]?.start <= seconds ? spans[next] : undefined;
  };
}

function revertSpans(...versions: [before: Span[], after: Span[], now: Span[]]): Span[] {
  const edges = [...new Set(versions.flat().flatMap(({ start, end }) => [start, end]))].sort((a, b) => a - b);
  const walkers = versions.map(walk);
  const spans: Span[] = [];
  for (const [i, start] of edges.slice(0, -1).entries()) {
    const [before, after, now] = walkers.map((spanAt) => meaningOf(spanAt(start)));
    const changed = !same(before, after);
    if (changed && !same(now, after) && !same(now, before)) throw new Conflict();
    const meaning = changed ? before : now;
    if (!meaning) continue;
    const last = spans.at(-1);
    const goesOn =
      last?.end === start && same({ ...last, start: 0, end: 0 }, { ...meaning, start: 0, end: 0 });
    if (goesOn && (meaning.end === 0 || meaning.start < start)) last.end = edges[i + 1];
    else spans.push({ ...meaning, start, end: edges[i + 1] });
  }
  return spans;
}

function revertNames(before: string[], after: string[], now: string[]): string[] {
  const names = now.filter((name) => before.includes(name) || !after.includes(name));
  for (const [place, name] of before.entries())
    if (!after.includes(name) && !names.includes(name)) names.splice(place, 0, name);
  return names;
}

const SPAN_FIELDS = ['spans', 'gestureCorrections', 'segments', 'gestures'];

/**
 * A three-way merge: `now`, without the change that led from `before` to `after`. Objects merge field by field,
 * lists of names as sets, and spans moment by moment.
 */
export function revert(before: unknown, after: unknown, now: unknown, field = ''): unknown {
  if (same(before, after)) return now;
  if (same(now, after) || same(now, before)) return before;
  if (isNames(before) && isNames(after) && isNames(now)) return revertNames(before, after, now);
  if (SPAN_FIELDS.includes(field))
    return revertSpans((before ?? []) as Span[], (after ?? []) as Span[], (now ?? []) as Span[]);
  // The two ends of a trim make sense only together.
  if (!isFields(before) || !isFields(after) || !isFields(now) || field === 'trim') throw new Conflict();
  const fields = namesIn(now, before).map((name) => [
    name,
    revert(before[name], after[name], now[name], name),
  ]);
  return withoutUndefined(Object.fromEntries(fields));
}
