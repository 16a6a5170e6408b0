import type { Cycle } from '../../../model/model';
import { UNKNOWN } from '../../../recording/labels';
import type { Sample, RepetitionSet, Span } from '../../../recording/recording';
import { Ticker } from '../../../recording/ticker';
import { Finder, type Chain } from './finder';
import { loopOf } from './loop';
import { CHANNELS, TICKS_A_CYCLE, Trace } from './trace';

const PACES = [0.55, 2.2] as const;

// A rest of this long, or of two repetitions if that is longer, ends a set.
const REST_SECONDS = 6;

/** How long ticks and labels are kept, in repetitions, so that a late label can still claim the first of a set. */
const MEMORY_CYCLES = 8;
const LEAST_MEMORY_SECONDS = 12;

// A match may still grow for this many ticks after it seems to have ended.
const SETTLING_TICKS = 4;

// A chain counts once its scores have exceeded the first of these by the second in all. So a few matches must be good.
const FAIR_SCORE = 0.7;
const PROOF = 0.3;

// It also needs its label on this share of the windows in its last few repetitions.
const LEAST_NAMED = 0.25;
const NAMED_CYCLES = 3;
const LEAST_NAMED_SECONDS = 4;

// For a chain this good, unknown windows count as its own. Any lower, and other exercises are counted as this one.
const SURE_SCORE = 0.9;
const SURE_PROOF = 0.05;

export function channelsOf({ acc, gravity }: Sample, channels = new Float64Array(CHANNELS)): Float64Array {
  for (let axis = 0; axis < 3; axis++) {
    channels[axis] = acc![axis];
    channels[axis + 3] = gravity?.[axis] ?? 0;
  }
  return channels;
}

/** Counts the repetitions of one activity. Motion is compared only while the label has lately named it, or been unknown. */
export class Counter {
  total = 0;
  /** The latest set. Its `repetitions` grow as it goes on. */
  set?: RepetitionSet;
  private readonly ticker: Ticker;
  private readonly memorySeconds: number;
  private trace!: Trace;
  private finder!: Finder;
  /** The time up to which ticks have been compared. */
  private seen = -Infinity;
  /** How many matches of the best chain have been counted or passed over, and when the last of them ended. */
  private taken = { count: 0, end: -Infinity };
  private windows: Span[] = [];

  constructor(
    private readonly cycle: Cycle,
    hasGravity: boolean,
    /** Every label that is counted. */
    private readonly rivals: readonly string[],
  ) {
    const rateHz = TICKS_A_CYCLE / cycle.seconds;
    this.memorySeconds = Math.max(LEAST_MEMORY_SECONDS, MEMORY_CYCLES * cycle.seconds);
    const withGravity = hasGravity && cycle.hasGravity;
    const search = {
      templates: cycle.templates.map((points) => loopOf(points, withGravity)),
      hasGravity: withGravity,
      paces: PACES,
      restSeconds: Math.max(REST_SECONDS, 2 * cycle.seconds),
    };
    const restart = () => {
      if (this.trace) this.catchUp(true);
      this.trace = new Trace(this.memorySeconds * rateHz);
      this.finder = new Finder(this.trace, search);
      this.taken = { count: 0, end: (this.seen = -Infinity) };
    };
    this.ticker = new Ticker(rateHz, (time, channels) => this.trace.add(time, channels), restart);
  }

  push(time: number, channels: Float64Array): void {
    this.ticker.push(time, channels);
  }

  settle(window: Span): void {
    this.windows = this.windows.filter(
      ({ end }) => end > window.end - this.memorySeconds && end < window.end,
    );
    this.windows.push(window);
    this.catchUp(false);
  }

  /** With `isLast`, no more motion will come to show whether the latest repetition was complete. */
  catchUp(isLast: boolean): void {
    const { trace, finder, cycle } = this;
    if (!this.windows.some(({ label }) => label === cycle.label || label === UNKNOWN)) return;
    const { times } = trace;
    const step = cycle.seconds / TICKS_A_CYCLE;
    for (let tick = 0; tick < times.length; tick++) {
      if (times[tick] < this.seen + 1.5 * step && !(isLast && tick === times.length - 1)) continue;
      const before = finder.best;
      finder.advance(tick);
      this.seen = times[tick];
      if (before && finder.best!.start > before.last.end) this.take(before, before.count);
    }
    const { best } = finder;
    if (best)
      this.take(best, best.count - Number(!isLast && this.seen - best.last.end < SETTLING_TICKS * step));
  }

  /** Whether enough of the windows around the end of a chain have its label, and no more have a rival's. */
  private isNamed({ start, last, score, count }: Chain): boolean {
    const from = Math.max(start, last.end - Math.max(NAMED_CYCLES * this.cycle.seconds, LEAST_NAMED_SECONDS));
    const windows = this.windows.filter(({ start, end }) => end > from && start < last.end);
    const votes = (name: string) => windows.filter(({ label }) => label === name).length;
    const own = votes(this.cycle.label);
    const speaksForItself = score > SURE_SCORE * count + SURE_PROOF;
    const named = own + (speaksForItself ? votes(UNKNOWN) : 0);
    return named > LEAST_NAMED * windows.length && this.rivals.every((rival) => votes(rival) <= own);
  }

  private take(chain: Chain, count: number): void {
    const isNew = chain.start > this.taken.end;
    const taken = isNew ? 0 : this.taken.count;
    // One match alone is no repetition of anything.
    if (count <= Math.max(1, taken) || chain.score < FAIR_SCORE * chain.count + PROOF || !this.isNamed(chain))
      return;
    const { label, seconds, worth } = this.cycle;
    const added = Math.min(count - taken, Math.floor(this.memorySeconds / seconds));
    const { end } = chain.last;
    if (isNew || added < count - taken)
      this.set = { start: Math.max(chain.start, end - this.memorySeconds), end, label, repetitions: 0 };
    this.set!.end = end;
    this.set!.repetitions += added * worth;
    this.total += added * worth;
    this.taken = { count, end };
  }
}
