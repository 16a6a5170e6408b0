import { dot, sum } from '../../math/arrays';
import { rangeOf } from '../../math/statistics';
import type { Threshold } from '../../model/recipe';
import type { Frame, Framer } from '../../recording/frames';
import type { StreamName } from '../../recording/recording';
import { Ticker } from '../../recording/ticker';
import { distanceBetween } from './distance';
import { LEAST_TICKS, MOST_TICKS, motionOf, partOf, RATE_HZ } from './motion';
import { hesitationsOf, PAUSE_TICKS, stirsOf, TREMOR } from './pauses';
import { RecentTicks } from './recent-ticks';
import { shapeOf, type Shape } from './shape';
import type { Template } from './templates';

/** What a spotter looks for. */
export interface Repertoire {
  shapes: Shape[];
  /** The templates that hesitate, each up to a hesitation. */
  openings: Shape[];
  /** Motion that never stirs this much is not worth comparing. */
  leastStir: number;
  mostTicks: number;
}

/** A stretch of motion that ends at a pause. The lowest `rank` is the best account of it. */
interface Find {
  frame: Frame;
  rank: number;
  peakStir: number;
}

/** The cost at which a match has a novelty of 1. */
const MOST_COST = 0.6;

// A gesture ends when its stir falls under the first of these shares of its peak, and begins from under the second.
const END_SHARE = 0.2;
const START_SHARE = 0.35;
const STILL_SHARE = 0.1;

// Everyday motion has every form sooner or later, so hands-free, posture, length and strength must fit as well.
const POSTURE_COST = 0.45;
const LENGTH_COST = 0.1;
const STRENGTH_COST = 0.05;

// The costs of a start that is as restless as the gesture itself, and of as much motion just before it.
const UNREST_COST = 0.3;
const LEAD_COST = 0.15;

// A match of e times as much motion is worth this much, or the last side of a square would pass for a line.
const MOTION_CREDIT = 0.2;

// A waiting match gives way to a longer one that is at most this much worse.
const GIVE_WAY = 0.1;

// No gesture has a longer pause within it.
const LONGEST_PAUSE_SECONDS = 1.2;

// How far back motion counts as leading into a gesture.
const LEAD_TICKS = 0.6 * RATE_HZ;

// Motion with less than this share of the gentlest template's stir is rest.
const WEAKEST_SHARE = 0.25;

export function repertoireOf(templates: readonly Template[]): Repertoire {
  const motions = templates.map(({ motion }) => motion);
  const stirs = motions.map(stirsOf);
  return {
    shapes: templates.map(({ shape }) => shape),
    openings: motions.flatMap((motion, i) =>
      hesitationsOf(stirs[i]).map((tick) => shapeOf(partOf(motion, 0, tick + 1))),
    ),
    leastStir: Math.max(TREMOR, WEAKEST_SHARE * Math.min(...stirs.map((own) => rangeOf(own)[1]))),
    mostTicks: Math.min(MOST_TICKS, 2 * Math.max(RATE_HZ, ...stirs.map((own) => own.length))),
  };
}

/** The least cost of taking `shape` for one of `known`, or Infinity if that is over `limit`. */
function leastCost(shape: Shape, known: readonly Shape[], limit: number): number {
  let least = Infinity;
  for (const other of known) {
    const manner =
      POSTURE_COST * (dot(shape.up, shape.up) - dot(shape.up, other.up)) +
      LENGTH_COST * Math.abs(shape.logTicks - other.logTicks) +
      STRENGTH_COST * Math.abs(shape.logStrength - other.logStrength);
    least = Math.min(least, manner + distanceBetween(shape, other, Math.min(least, limit) - manner));
  }
  return least;
}

/**
 * Finds gestures hands-free. At each pause, it tries the motion since each earlier pause against the templates, and
 * gives a frame only for a match. A match that looks more like the opening of a longer gesture waits for the rest.
 */
export class Spotter implements Framer {
  private readonly ticker = new Ticker(
    RATE_HZ,
    (time, channels) => this.tick(time, channels),
    () => this.finish(),
  );
  private readonly recent: RecentTicks;
  /** The greatest stir since the last pause. */
  private peak = 0;
  private waiting?: Find;
  /** The motion up to this time has been named. */
  private namedUntil = -Infinity;

  constructor(
    private readonly repertoire: Repertoire,
    private readonly streams: readonly StreamName[],
    private readonly threshold: Threshold,
    private readonly emit: (frame: Frame) => void,
  ) {
    this.recent = new RecentTicks(streams, repertoire.mostTicks);
  }

  push(time: number, channels: Float64Array): void {
    this.ticker.push(time, channels);
  }

  finish(): void {
    if (this.peak > this.repertoire.leastStir) this.pause();
    this.release();
    this.recent.clear();
    this.peak = 0;
    this.namedUntil = -Infinity;
  }

  private tick(time: number, channels: Float64Array): void {
    const { recent } = this;
    recent.add(time, channels);
    const stir = recent.stirs.at(-1)!;
    if (stir >= (recent.stirs.at(-2) ?? 0)) this.peak = Math.max(this.peak, stir);
    if (this.peak > this.repertoire.leastStir && stir < END_SHARE * this.peak) this.pause();
    const { waiting } = this;
    if (!waiting) return;
    const hasResumed = this.peak > START_SHARE * waiting.peakStir;
    const patience = hasResumed ? this.repertoire.mostTicks / RATE_HZ / 2 : LONGEST_PAUSE_SECONDS;
    if (time - waiting.frame.end > patience) this.release();
  }

  /** The ticks at which a gesture that has just ended may have begun, and how restless each was, as a share. */
  private *starts(): Generator<{ from: number; unrest: number }> {
    const { stirs, times, isWhole } = this.recent;
    let [peak, calmTicks, hasMoved] = [0, 0, false];
    for (let i = stirs.length - 1; i >= 0; i--) {
      peak = Math.max(peak, stirs[i]);
      const unrest = stirs[i] / peak;
      if (unrest >= START_SHARE) [calmTicks, hasMoved] = [0, true];
      else if (++calmTicks > LONGEST_PAUSE_SECONDS * RATE_HZ) return;
      const isLull = calmTicks > 0 && i > 2 && (stirs[i - 1] >= stirs[i] || unrest < STILL_SHARE);
      if (hasMoved && isLull && peak > this.repertoire.leastStir) {
        yield { from: Math.max(0, i - PAUSE_TICKS + 2), unrest };
        hasMoved = false;
      }
      if (times[i] < this.namedUntil) return;
    }
    if (hasMoved && isWhole) yield { from: 0, unrest: START_SHARE };
  }

  private pause(): void {
    const { recent, repertoire, waiting } = this;
    const { stirs, times } = recent;
    const limit = MOST_COST * this.threshold.unknownAbove;
    let best: Find | undefined;
    let openingRank = Infinity;
    this.peak = 0;
    for (const { from, unrest } of this.starts()) {
      if (times.length - from < LEAST_TICKS) continue;
      const peakStir = Math.max(...stirs.slice(from));
      const lead = stirs.filter((_, i) => i >= from - LEAD_TICKS && i <= from && times[i] > this.namedUntil);
      const doubt = UNREST_COST * unrest + LEAD_COST * Math.min(1, Math.max(0, ...lead) / peakStir);
      const credit = MOTION_CREDIT * Math.log(sum(stirs.slice(from)));
      const shape = shapeOf(motionOf(recent.since(from), this.streams));
      const cost = doubt + leastCost(shape, repertoire.shapes, limit - doubt);
      openingRank = Math.min(
        openingRank,
        doubt + leastCost(shape, repertoire.openings, limit - doubt) - credit,
      );
      if (cost - credit < (best?.rank ?? Infinity))
        best = { frame: this.frameOf(from, shape, cost), rank: cost - credit, peakStir };
    }
    if (!best) return;
    if (waiting && best.frame.start >= waiting.frame.end) this.release();
    else if (waiting && best.rank > waiting.rank + GIVE_WAY) return;
    this.waiting = best;
    if (best.rank <= openingRank) this.release();
  }

  private frameOf(from: number, { places }: Shape, cost: number): Frame {
    const { times } = this.recent;
    const timeAt = (place: number) => times[from + Math.round(place)];
    const start = Math.max(times[from] - 1 / RATE_HZ, timeAt(places[0]) - 3 / RATE_HZ);
    const end = Math.max(timeAt(places.at(-1)!), times.at(-1)! - PAUSE_TICKS / RATE_HZ);
    // No gesture follows on from another, so each is a run of its own.
    return { start, end, run: start, values: this.recent.since(from).slice(), novelty: cost / MOST_COST };
  }

  private release(): void {
    if (!this.waiting) return;
    this.emit(this.waiting.frame);
    this.namedUntil = this.waiting.frame.end + PAUSE_TICKS / RATE_HZ;
    this.waiting = undefined;
  }
}
