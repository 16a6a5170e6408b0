import { counted } from '../../base/wording';
import { sum } from '../../math/arrays';
import { GAP_SECONDS, LOW_RATE_HZ, type Recording } from '../../recording/recording';

/** A phone's rate often halves or doubles as other apps start and stop, and that loses little. */
const FALL = 0.45;
const MIN_FALL_SECONDS = 1.9;

/** The stretches of about a second that have one rate. */
interface Seconds {
  hz: number;
  count: number;
  length: number;
  first: number;
}

/** The rate that stands `share` of the way up. `all` is in order of rate. */
function rateAt(all: readonly Seconds[], share: number): number {
  let rank = Math.floor(share * (sum(all.map(({ count }) => count)) - 1) + 0.5);
  return all.find(({ count }) => (rank -= count) < 0)?.hz ?? 0;
}

/** Watches times go by, and keeps only what it takes to say what is wrong with them. Time may start again. */
export class Timing {
  private readonly rates = new Map<number, Seconds>();
  private previous = Infinity;
  private second = { start: 0, steps: 0 };
  private readonly steps = { count: 0, length: 0 };
  private readonly gaps = { count: 0, length: 0 };

  add(time: Float64Array): this {
    for (let i = 0; i < time.length; this.previous = time[i++]) {
      const step = time[i] - this.previous;
      const kind = step > GAP_SECONDS ? this.gaps : this.steps;
      if (step > 0) {
        kind.count++;
        kind.length += step;
      }
      if (step > 0 && step <= GAP_SECONDS) this.step(time[i]);
      else this.second = { start: time[i], steps: 0 };
    }
    return this;
  }

  private step(time: number): void {
    const { start } = this.second;
    const steps = ++this.second.steps;
    if (time - start < 1) return;
    const hz = Number((steps / (time - start)).toPrecision(3));
    const own = this.rates.get(hz) ?? { hz, count: 0, length: 0, first: start };
    this.rates.set(hz, { ...own, count: own.count + 1, length: own.length + time - start });
    this.second = { start: time, steps: 0 };
  }

  private warningOfFall(): string[] {
    const all = [...this.rates.values()].sort((a, b) => a.hz - b.hz);
    const usual = rateAt(all, 0.9);
    const slow = all.filter(({ hz }) => hz < FALL * usual && hz < 2 * LOW_RATE_HZ);
    const length = sum(slow.map((seconds) => seconds.length));
    if (length < MIN_FALL_SECONDS) return [];
    const first = Math.min(...slow.map((seconds) => seconds.first));
    return [
      `The rate falls from ${usual} Hz to ${rateAt(slow, 0.5)} Hz for ${Math.round(length)} s, first at ${Math.round(first)} s. Quick motion is lost there.`,
    ];
  }

  warnings(): string[] {
    const { steps, gaps } = this;
    if (steps.count === 0) {
      const hz = Number((gaps.count / gaps.length).toPrecision(2));
      return [
        `At ${hz} Hz it is too slow. No two samples are within half a second of each other, so this is not continuous motion.`,
      ];
    }
    // Rounded, since a sum of many steps strays a little.
    const rateHz = Number((steps.count / steps.length).toPrecision(9));
    return [
      ...(rateHz < LOW_RATE_HZ
        ? [`The rate is only ${rateHz.toFixed(1)} Hz. Under ${LOW_RATE_HZ} Hz, quick motion is lost.`]
        : []),
      ...this.warningOfFall(),
      ...(gaps.count > 0 ? [`It has ${counted(gaps.count, 'gap')} of over half a second.`] : []),
    ];
  }
}

export const warningsOnTiming = ({ time }: Recording) => new Timing().add(time).warnings();
