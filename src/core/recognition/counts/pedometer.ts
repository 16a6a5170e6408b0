import { GAP_SECONDS, STANDARD_GRAVITY, type Sample, type Span } from '../../recording/recording';
import type { Counts } from '../readings';
import { Bounce } from './bounce';
import { Bout, type BoutRule } from './bout';
import { PEAK_RATE_HZ, PeakFinder, type PeakRule } from './peaks';

interface Gait extends PeakRule {
  /** The labels that it is counted during. */
  labels: RegExp;
  counts: 'steps' | 'jumps';
}

const GAITS: Gait[] = [
  {
    labels: /walk|stair|hik(e|ing)|march/,
    counts: 'steps',
    cutoffHz: 2.4,
    leastSwing: 0.45,
    leastShare: 0.2,
    leastSeconds: 0.3,
    strideSeconds: [0.84, 1.4],
  },
  {
    labels: /\b(run|jog|sprint)/,
    counts: 'steps',
    cutoffHz: 2.8,
    leastSwing: 0.8,
    leastShare: 0.3,
    leastSeconds: 0.24,
    strideSeconds: [0.62, 0.9],
  },
  // A jump is counted by its flight. With a pause after it, its push and its landing would be two peaks.
  {
    labels: /jump|\bhop|\bskip/,
    counts: 'jumps',
    cutoffHz: 2.6,
    leastSwing: 3,
    leastShare: 0.3,
    leastSeconds: 0.3,
    leastHeight: 0.7,
  },
];

/** Whether steps are counted under this label. */
export const isStepping = (label: string) =>
  GAITS.find(({ labels }) => labels.test(label))?.counts === 'steps';

const CADENCE_SECONDS = 5;

// A label arrives when its window ends, and a run of windows can lag the first steps by about this long.
const MOST_WAIT_SECONDS = 12;

/** A labelled stretch. Without a confidence, its label is taken as sure. */
export type Labelled = Span & { confidence?: number };

export interface Tally {
  counts: Counts;
  /** Steps a minute, or 0. */
  cadence: number;
}

/** Finds the beats of every gait as motion arrives, and counts those of the one that the label then names. */
export class Pedometer {
  private readonly bounce = new Bounce();
  private readonly gaits = GAITS.map((gait, place) => ({
    ...gait,
    place,
    finder: new PeakFinder(gait),
    beats: [] as number[],
  }));
  private readonly bout: Bout;
  private readonly counts: Counts = { steps: 0, jumps: 0 };
  private recentSteps: number[] = [];
  private nextTime = -Infinity;
  private latestTime = -Infinity;

  /** `waitSeconds` is how long a beat is kept for a label to claim it. */
  constructor(
    rule?: BoutRule,
    private readonly waitSeconds = MOST_WAIT_SECONDS,
  ) {
    this.bout = new Bout(rule);
  }

  push({ time, acc, gravity, thigh, back }: Sample): void {
    if (Math.abs(time - this.nextTime) > GAP_SECONDS) this.nextTime = time;
    this.latestTime = time;
    const worn = back ?? thigh;
    if (!acc && !worn) return;
    for (; this.nextTime <= time; this.nextTime += 1 / PEAK_RATE_HZ) {
      const push = acc ? this.bounce.push(acc, gravity) : Math.hypot(...worn!) - STANDARD_GRAVITY;
      for (const { finder, beats, counts, place } of this.gaits) {
        const found = finder.push(this.nextTime, counts === 'jumps' ? -this.bounce.upward * push : push);
        for (let i = 0; i < found.length; i++) this.found(place, found[i], time);
        if (beats[0] < time - this.waitSeconds) beats.shift();
      }
    }
  }

  /** The last argument is the time of the sample that showed the beat. */
  protected found(gait: number, beat: number, _: number): void {
    this.gaits[gait].beats.push(beat);
  }

  /** Counts the beats within a span if its label is theirs. Spans must come in order, and may overlap. */
  settle(span: Labelled): Tally {
    const { start, end, label } = span;
    const gait = this.gaits.find(({ labels }) => labels.test(label));
    const claimed = gait?.beats.filter((time) => time >= start && time <= end) ?? [];
    if (gait)
      this.counts[gait.counts] += gait.counts === 'steps' ? this.bout.credit(claimed, span) : claimed.length;
    if (gait && claimed.length > 0) {
      // The gaits' filters see one footfall a moment apart, and it must not be counted by two of them.
      const taken = claimed[claimed.length - 1] + gait.leastSeconds / 2;
      for (const other of this.gaits) other.beats = other.beats.filter((time) => time > taken);
    }
    const steps = gait?.counts === 'steps' ? [...this.recentSteps, ...claimed] : [];
    this.recentSteps = steps.filter((time) => time > Math.min(end, this.latestTime) - CADENCE_SECONDS);
    const seconds = (this.recentSteps.at(-1) ?? 0) - (this.recentSteps[0] ?? 0);
    const cadence =
      this.bout.established && this.recentSteps.length > 2
        ? Math.round((60 * (this.recentSteps.length - 1)) / seconds)
        : 0;
    return { counts: { ...this.counts }, cadence };
  }
}
