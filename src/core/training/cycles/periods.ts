import { range } from '../../math/arrays';
import { blurred, detrended } from '../../math/signal';
import { Ticker } from '../../recording/ticker';

/** Gives some motion, as times with `acc` and `gravity`, to whatever listens. */
export type Play = (listener: Pick<Ticker, 'push'>) => void;

export interface Period {
  seconds: number;
  /** The correlation of the motion with itself so much later, less for a lag that leaves little to compare. */
  strength: number;
}

export const LEAST_SECONDS = 0.35;
export const MOST_SECONDS = 12;

const RATE_HZ = 20;
const POSTURE = 4 * RATE_HZ;

/** In seconds. The broad one is for sharp pushes at an uneven pace, which miss each other at every lag. */
export const BLURS = [0.1, 0.35];

// In m/s². Breathing and sway repeat too, but more weakly than this.
const LEAST_SWING = 0.25;

const LEAST_STRENGTH = 0.2;

// Two repetitions repeat as well as one does, so any period is worth trying that comes this near the strongest.
const NEARLY_AS_STRONG = 0.7;

function correlationAt(axes: readonly Float64Array[], lag: number): number {
  let products = 0;
  let early = 0;
  let late = 0;
  for (const axis of axes) {
    for (let i = lag; i < axis.length; i++) {
      products += axis[i] * axis[i - lag];
      late += axis[i] * axis[i];
      early += axis[i - lag] * axis[i - lag];
    }
  }
  const isRest = Math.min(early, late) <= (axes[0].length - lag) * LEAST_SWING ** 2;
  return isRest ? 0 : products / Math.sqrt(early * late);
}

/** The lags at which motion is most like itself, shortest first. Rest has none, and nor has a quick shake. */
export function periodsOf(play: Play, blurSeconds: number): Period[] {
  const felt: number[][] = [[], [], []];
  play(
    new Ticker(RATE_HZ, (_, channels) => felt.forEach((axis, c) => axis.push(channels[c] + channels[c + 3]))),
  );
  const axes = felt.map((axis) =>
    detrended(blurred(Float64Array.from(axis), blurSeconds * RATE_HZ), POSTURE),
  );
  const { length } = felt[0];
  const lags = range(Math.floor(Math.min(0.6 * length, MOST_SECONDS * RATE_HZ)));
  const correlations = lags.map((lag) => correlationAt(axes, lag));
  const peaks = lags
    .filter((lag) => correlations[lag] > correlations[lag - 1] && correlations[lag] >= correlations[lag + 1])
    .map((lag) => ({ seconds: lag / RATE_HZ, strength: correlations[lag] * Math.sqrt(1 - lag / length) }));
  const least = Math.max(LEAST_STRENGTH, ...peaks.map(({ strength }) => NEARLY_AS_STRONG * strength));
  const strong = peaks.filter(({ strength }) => strength >= least);
  return strong[0]?.seconds >= LEAST_SECONDS ? strong : [];
}
