import { dot } from '../../../math/arrays';
import type { Interval } from '../../../recording/recording';
import { likenessOf, loopOf, type Likeness, type Loop } from './loop';
import { POINTS, TICKS_A_CYCLE, type Trace } from './trace';

/** A stretch of motion that is like a template. */
interface Match extends Interval, Likeness {
  points: Float64Array;
  size: number;
  up: number[];
  effort: number;
}

/** A row of matches: one account of a set so far. */
export interface Chain {
  last: Match;
  start: number;
  count: number;
  /** Sums over its matches. */
  effort: number;
  score: number;
  points: Float64Array;
  /** How much of the motion it explains, and how well. */
  worth: number;
}

export interface Search {
  templates: readonly Loop[];
  hasGravity: boolean;
  /** The shortest and the longest that a repetition may be, as shares of the taught one. */
  paces: readonly [number, number];
  /** A longer rest ends a set. */
  restSeconds: number;
}

const LEAST_SCORE = 0.6;
const LENGTH_STEP = 1.12;

/** The share of a repetition that may belong to the one before as well. */
const OVERLAP = 0.2;

// What comes off a match's score for not ending where it began, and for another size or pace than the template's.
const GAP_COST = 0.05;
const SIZE_COST = 0.15;
const PACE_COST = 0.1;

// And for another heading or size than the match before. Without these, each half of a swing passes for a whole one.
const TURN_COST = 0.3;
const GROWTH_COST = 0.3;

// And for another posture, beyond this cosine, so that getting into position is no part of the set.
const TILT_COST = 3;
const SAME_POSTURE = 0.88;

function costOfChange(before: Match, { heading, size, up }: Match): number {
  const turn = Math.hypot(...before.heading) * Math.hypot(...heading) - dot(before.heading, heading);
  const tilt = Math.max(0, SAME_POSTURE - dot(before.up, up));
  return TURN_COST * turn + TILT_COST * tilt + GROWTH_COST * Math.log(size / before.size) ** 2;
}

/** Explains a trace, as its ticks arrive, as a row of repetitions. */
export class Finder {
  /** The best account of the latest set. */
  best?: Chain;
  private readonly chains: Chain[] = [];

  constructor(
    private readonly trace: Trace,
    private readonly search: Search,
  ) {}

  /** Considers that a repetition ends at this tick. Ticks must come in order, and every other one is enough. */
  advance(tick: number): void {
    const match = this.matchEndingAt(tick);
    if (!match) return;
    const { start, end, effort, score, points } = match;
    const follows = ({ last }: Chain) => start - last.end <= this.search.restSeconds;
    let [before, inherited]: [Chain | undefined, number] = [undefined, 0];
    for (const chain of this.chains) {
      if (!follows(chain) || chain.last.end > start + OVERLAP * (end - start)) continue;
      const worth = chain.worth - effort * costOfChange(chain.last, match);
      if (worth > inherited) [before, inherited] = [chain, worth];
    }
    const chain = {
      last: match,
      start: before?.start ?? start,
      count: (before?.count ?? 0) + 1,
      effort: (before?.effort ?? 0) + effort,
      score: (before?.score ?? 0) + score,
      points: points.map((value, i) => value + (before?.points[i] ?? 0)),
      worth: inherited + effort * (score - LEAST_SCORE),
    };
    if (!this.best || !follows(this.best) || chain.worth > this.best.worth) this.best = chain;
    if (this.chains.push(chain) > 2 * TICKS_A_CYCLE) this.chains.shift();
  }

  private matchEndingAt(tick: number): Match | undefined {
    const { times, efforts } = this.trace;
    const { templates, hasGravity, paces } = this.search;
    const longest = Math.min(paces[1] * TICKS_A_CYCLE, tick * LENGTH_STEP);
    let best: Match | undefined;
    for (let length = paces[0] * TICKS_A_CYCLE; length < longest; length *= LENGTH_STEP) {
      const { points, places } = this.trace.stretch(Math.max(0, tick - Math.round(length)), tick);
      const [first, last] = [places[0], places[POINTS - 1]];
      const loop = loopOf(points, hasGravity);
      for (const template of templates) {
        const cost =
          GAP_COST * Math.max(0, loop.gap - template.gap) ** 2 +
          SIZE_COST * Math.log(loop.size / template.size) ** 2 +
          PACE_COST * Math.log((last - first + 3) / TICKS_A_CYCLE) ** 2;
        const likeness = likenessOf(loop, template, (best?.score ?? LEAST_SCORE) + cost);
        if (!likeness) continue;
        best = {
          start: times[first],
          end: times[last],
          score: likeness.score - cost,
          heading: likeness.heading,
          points,
          size: loop.size,
          up: loop.up,
          effort: efforts[last] - efforts[first],
        };
      }
    }
    return best;
  }
}
