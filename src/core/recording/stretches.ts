import type { Interval, Span } from './recording';

/** A span with what was counted in it. */
export interface Stretch extends Span {
  steps?: number;
  jumps?: number;
}

export type Corrected = Stretch & { corrected?: true };

const COUNTS = ['steps', 'jumps', 'repetitions'] as const;

/** A stretch under this long is a sliver, which goes to its neighbour. */
const LEAST_SECONDS = 0.5;

// Times that were rounded apart may differ by this much and still be the same moment.
const SAME_SECONDS = 0.01;

export const lengthOf = ({ start, end }: Interval) => end - start;

export const overlapOf = (a: Interval, b: Interval) =>
  Math.max(0, Math.min(a.end, b.end) - Math.max(a.start, b.start));

export const overlaps = (a: Interval, b: Interval) => overlapOf(a, b) > SAME_SECONDS;

export const touches = (earlier: Interval, later: Interval) => later.start - earlier.end <= SAME_SECONDS;

/** A part of a stretch, with its share of the counts by time. The shares of all its parts add up to the whole. */
function partOf<Item extends Stretch>(whole: Item, start: number, end: number): Item {
  const part = { ...whole, start, end };
  for (const name of COUNTS) {
    const by = (time: number) => Math.round(((whole[name] ?? 0) * (time - whole.start)) / lengthOf(whole));
    if (by(end) > by(start)) part[name] = by(end) - by(start);
    else delete part[name];
  }
  return part;
}

/** What is left of these stretches around `hole`. */
export function without<Item extends Stretch>(stretches: readonly Item[], hole: Interval): Item[] {
  return stretches.flatMap((stretch) =>
    overlaps(stretch, hole)
      ? [
          ...(hole.start - stretch.start > SAME_SECONDS ? [partOf(stretch, stretch.start, hole.start)] : []),
          ...(stretch.end - hole.end > SAME_SECONDS ? [partOf(stretch, hole.end, stretch.end)] : []),
        ]
      : stretch,
  );
}

/** One stretch in place of two in a row, with the counts of both. */
export function joined<Item extends Stretch>(earlier: Item, later: Item): Item {
  const both = { ...earlier, ...later, start: earlier.start };
  for (const name of COUNTS) if (both[name]) both[name] = (earlier[name] ?? 0) + (later[name] ?? 0);
  return both;
}

export const inOrder = <Item extends Interval>(items: readonly Item[]) =>
  [...items].sort((a, b) => a.start - b.start);

export const totalOf = (stretches: readonly Stretch[], name: (typeof COUNTS)[number]) =>
  stretches.reduce((total, stretch) => total + (stretch[name] ?? 0), 0);

/** Gives each sliver's time to the stretch that it touches. One with a set or a correction in it stays. */
function withoutSlivers<Item extends Corrected>(stretches: readonly Item[]): Item[] {
  const kept: Item[] = [];
  let lead: Interval | undefined;
  for (const stretch of stretches) {
    const last = kept.at(-1);
    const start = lead && touches(lead, stretch) ? lead.start : stretch.start;
    const isSliver = lengthOf(stretch) < LEAST_SECONDS && !stretch.repetitions && !stretch.corrected;
    lead = undefined;
    if (!isSliver) kept.push(start === stretch.start ? stretch : { ...stretch, start });
    else if (last && touches(last, stretch)) kept[kept.length - 1] = { ...last, end: stretch.end };
    else lead = { start, end: stretch.end };
  }
  return kept;
}

/** The steps and jumps under a correction that agrees with their label. It has them unless it has its own. */
function countsConfirmedBy(
  correction: Stretch,
  stretches: readonly Stretch[],
): Pick<Stretch, 'steps' | 'jumps'> {
  const under = stretches
    .filter((stretch) => stretch.label === correction.label && overlaps(stretch, correction))
    .map((own) => partOf(own, Math.max(own.start, correction.start), Math.min(own.end, correction.end)));
  const [steps, jumps] = [totalOf(under, 'steps'), totalOf(under, 'jumps')];
  return { ...(steps > 0 && { steps }), ...(jumps > 0 && { jumps }) };
}

/** A set's stretch can be longer than the set, so what is left of it around a true count adds only what that lacks. */
function remaindersOf(stretch: Stretch, corrections: readonly Stretch[]): readonly Stretch[] {
  const parts = corrections.reduce<readonly Stretch[]>(without, [stretch]);
  const agreeing = corrections.filter((own) => own.label === stretch.label && overlaps(own, stretch));
  const told = totalOf(agreeing, 'repetitions');
  if (told === 0) return parts;
  let lacking = Math.max(0, (stretch.repetitions ?? 0) - told);
  return parts.map(({ repetitions: share = 0, ...part }) => {
    const repetitions = Math.min(share, lacking);
    lacking -= repetitions;
    return repetitions > 0 ? { ...part, repetitions } : part;
  });
}

/** The stretches with their owner's corrections on top. Neighbours of one label become one, unless they are two sets. */
export function withCorrections(stretches: readonly Stretch[], corrections: readonly Stretch[]): Corrected[] {
  const whole = new Set(stretches);
  const rest = stretches.flatMap((stretch) => remaindersOf(stretch, corrections));
  const pieces: (Corrected & { isRemainder?: true })[] = [
    ...rest.map((stretch) => (whole.has(stretch) ? stretch : { ...stretch, isRemainder: true as const })),
    ...corrections.map((correction) => ({
      ...countsConfirmedBy(correction, stretches),
      ...correction,
      corrected: true as const,
    })),
  ];
  const result: Corrected[] = [];
  let wasRemainder = false;
  for (const { isRemainder = false, ...piece } of withoutSlivers(inOrder(pieces))) {
    const last = result.at(-1);
    const areTwoSets = last?.repetitions && piece.repetitions && !isRemainder && !wasRemainder;
    if (last?.label === piece.label && touches(last, piece) && !areTwoSets)
      result[result.length - 1] = joined(last, piece);
    else result.push(piece);
    wasRemainder = isRemainder;
  }
  return result;
}
