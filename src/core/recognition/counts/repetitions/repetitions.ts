import type { Cycle } from '../../../model/model';
import type { Recording, RepetitionSet, Sample, Span } from '../../../recording/recording';
import { sampleAt } from '../../../recording/samples';
import { channelsOf, Counter } from './counter';
import { withSets } from './sets';
import { CHANNELS } from './trace';

/** Counts every repeated activity of a model, as motion and its labels arrive. */
export class Repetitions {
  private counters?: Counter[];
  private readonly channels = new Float64Array(CHANNELS);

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

  /** Goes through a whole recording with its labelled windows, and returns its segments with the sets among them. */
  countStored(recording: Recording, windows: readonly Span[], segments: readonly Span[]): Span[] {
    const sets = new Set<RepetitionSet>();
    const note = () => this.sets().forEach((set) => sets.add(set));
    let i = 0;
    const feed = (until: number) => {
      for (; i < recording.time.length && recording.time[i] <= until; i++) this.push(sampleAt(recording, i));
    };
    for (const window of windows) {
      feed(window.end);
      note();
      this.settle(window);
      note();
    }
    feed(Infinity);
    this.finish();
    note();
    return withSets(
      segments,
      [...sets].sort((a, b) => a.start - b.start),
    );
  }
}
