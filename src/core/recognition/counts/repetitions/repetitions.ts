import type { Cycle } from '../../../model/model';
import type { Piece, RepetitionSet, Sample, Span } from '../../../recording/recording';
import { sampleAt } from '../../../recording/samples';
import { channelsOf, Counter } from './counter';
import { withSets } from './sets';
import { CHANNELS } from './trace';

/** Counts every repeated activity of a model, as motion and its labels arrive. */
export class Repetitions {
  private counters?: Counter[];
  private readonly channels = new Float64Array(CHANNELS);
  private readonly held: Piece[] = [];
  private nextRow = 0;
  private readonly found = new Set<RepetitionSet>();

  constructor(private readonly cycles: readonly Cycle[]) {}

  push(sample: Sample): void {
    if (!sample.acc) return;
    const labels = this.counters ? [] : this.cycles.map(({ label }) => label);
    this.counters ??= this.cycles.map((cycle) => new Counter(cycle, !!sample.gravity, labels));
    channelsOf(sample, this.channels);
    for (const counter of this.counters) counter.push(sample.time, this.channels);
  }

  /** Takes each labelled window in turn, and returns the latest set as it stands. */
  settle(window: Span): RepetitionSet | undefined {
    for (const counter of this.counters ?? []) counter.settle(window);
    return this.latestSet();
  }

  /** No more motion will come, so a repetition that seemed complete is. Returns the latest set if that added to it. */
  finish(): RepetitionSet | undefined {
    const sum = () => (this.counters ?? []).reduce((total, counter) => total + counter.total, 0);
    const before = sum();
    for (const counter of this.counters ?? []) counter.catchUp(true);
    return sum() > before ? this.latestSet() : undefined;
  }

  private latestSet(): RepetitionSet | undefined {
    const [latest] = this.sets().sort((a, b) => b.end - a.end);
    return latest && { ...latest };
  }

  totals(): { repetitions: Record<string, number> } {
    const totals = this.cycles.map(({ label }, i) => [label, this.counters?.[i].total ?? 0]);
    return { repetitions: Object.fromEntries(totals) };
  }

  /** The latest set of each activity that has had one. Each goes on changing until its activity has another. */
  private sets(): RepetitionSet[] {
    return (this.counters ?? []).flatMap(({ set }) => set ?? []);
  }

  /** For motion whose labels come well after it: its samples wait here for `count`. */
  hold(piece: Piece): void {
    this.held.push(piece);
  }

  /** Takes the next labelled windows of what is held. */
  count(windows: readonly Span[]): void {
    for (const window of windows) {
      this.feed(window.end);
      this.noteSets();
      this.settle(window);
      this.noteSets();
    }
  }

  /** Ends such motion, and returns its segments with the sets among them. */
  finishStored(segments: readonly Span[]): Span[] {
    this.feed(Infinity);
    for (const counter of this.counters ?? []) counter.catchUp(true);
    this.noteSets();
    return withSets(
      segments,
      [...this.found].sort((a, b) => a.start - b.start),
    );
  }

  /** All three, for a whole recording. */
  countStored(recording: Piece, windows: readonly Span[], segments: readonly Span[]): Span[] {
    this.hold(recording);
    this.count(windows);
    return this.finishStored(segments);
  }

  private noteSets(): void {
    for (const set of this.sets()) this.found.add(set);
  }

  private feed(until: number): void {
    for (const { held } = this; held.length > 0; held.shift(), this.nextRow = 0) {
      for (const [piece] = held; this.nextRow < piece.time.length; this.nextRow++) {
        if (piece.time[this.nextRow] > until) return;
        this.push(sampleAt(piece, this.nextRow));
      }
    }
  }
}
