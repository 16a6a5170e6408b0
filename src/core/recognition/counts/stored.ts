import type { Piece, Span, Stream, Vector } from '../../recording/recording';
import type { Counts, Segment } from '../readings';
import type { BoutRule } from './bout';
import { isStepping, Pedometer, type Labelled, type Tally } from './pedometer';

// Counts are kept by stretches of one label up to this long, so that a week's take little room.
const CREDIT_SECONDS = 10;

/** For motion whose labels come well after it. Beats wait, and are counted as if each label had come in its time. */
export class StoredPedometer extends Pedometer {
  private waiting: { gait: number; beat: number; time: number }[] = [];
  private readonly credits: { label: string; time: number; steps: number; jumps: number }[] = [];
  private totals: Counts = { steps: 0, jumps: 0 };
  private steppingSeconds = 0;
  private latestEnd = 0;

  constructor(rule?: BoutRule) {
    super(rule, Infinity);
  }

  pushAll({ time, streams: { acc, gravity, back, thigh } }: Piece): void {
    const at = (stream: Stream | undefined, i: number): Vector | undefined =>
      stream && [stream[0][i], stream[1][i], stream[2][i]];
    for (let i = 0; i < time.length; i++) {
      this.push({
        time: time[i],
        acc: at(acc, i),
        gravity: at(gravity, i),
        back: at(back, i),
        thigh: at(thigh, i),
      });
    }
  }

  protected override found(gait: number, beat: number, time: number): void {
    this.waiting.push({ gait, beat, time });
  }

  /** Takes the next labelled windows, whose samples must all have been pushed. */
  count(windows: readonly Labelled[]): void {
    const { waiting, credits } = this;
    let next = 0;
    for (const window of windows) {
      const { start, end, label } = window;
      for (; waiting[next]?.time <= end; next++) super.found(waiting[next].gait, waiting[next].beat, end);
      const { counts } = this.settle(window);
      const [time, last] = [(start + end) / 2, credits.at(-1)];
      if (last?.label !== label || start > this.latestEnd || time - last.time > CREDIT_SECONDS)
        credits.push({ label, time, steps: 0, jumps: 0 });
      credits[credits.length - 1].steps += counts.steps - this.totals.steps;
      credits[credits.length - 1].jumps += counts.jumps - this.totals.jumps;
      if (isStepping(label)) this.steppingSeconds += end - Math.max(start, this.latestEnd);
      [this.totals, this.latestEnd] = [counts, end];
    }
    this.waiting = waiting.slice(next);
  }

  /** Of the windows so far. Cadence is the mean. */
  get tally(): Tally {
    const { totals: counts, steppingSeconds } = this;
    return { counts, cadence: counts.steps > 0 ? Math.round((60 * counts.steps) / steppingSeconds) : 0 };
  }

  /** Gives each of those windows' segments its steps and jumps, where it has any. They add up to the tally. */
  withCounts(spans: readonly Span[]): Segment[] {
    const segments = spans.map((span): Segment => ({ ...span }));
    let place = 0;
    for (const credit of segments.length > 0 ? this.credits : []) {
      while (segments[place + 1]?.start <= credit.time) place++;
      for (const name of ['steps', 'jumps'] as const)
        if (credit[name] > 0) segments[place][name] = (segments[place][name] ?? 0) + credit[name];
    }
    return segments;
  }
}

/** A pedometer that has been through a whole recording and its labelled windows. */
export function pedometerOf(
  recording: Piece,
  windows: readonly Labelled[],
  rule?: BoutRule,
): StoredPedometer {
  const pedometer = new StoredPedometer(rule);
  pedometer.pushAll(recording);
  pedometer.count(windows);
  return pedometer;
}

/** The totals for a recording. */
export const countStored = (recording: Piece, windows: readonly Labelled[]): Tally =>
  pedometerOf(recording, windows).tally;
