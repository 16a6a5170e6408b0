import { STANDARD_GRAVITY } from '../../recording/recording';
import type { AccUnit } from '../overrides';
import type { Rows, Sensor } from '../table/table';
import { quantile } from './steps';

const BLOCK_SECONDS = 1;
const MAX_BLOCKS = 600;

/** A sensor's motion, a second at a time, in the file's own unit. */
export interface Survey {
  /** The length of each second's mean vector. */
  slow: number[];
  /** The root mean square of what is left of each second after its mean. */
  quick: number[];
  /** Each second's largest value on any axis. */
  peak: number[];
}

/** Looks at up to 600 seconds, spread evenly over the trials. */
export function survey(trials: readonly Rows[], sensor: Sensor): Survey {
  const having = trials.filter(({ sensors }) => sensors[sensor]);
  const seconds = having.reduce((sum, { time }) => sum + time.at(-1)! - time[0], 0);
  const stride = Math.max(1, Math.floor(seconds / BLOCK_SECONDS / MAX_BLOCKS));
  const result: Survey = { slow: [], quick: [], peak: [] };
  for (const { time, sensors } of having) {
    for (let start = 0, end = 0; start < time.length; start += (end - start) * stride) {
      for (end = start; end < time.length && time[end] - time[start] < BLOCK_SECONDS;) end++;
      if (start > 0 && time.at(-1)! - time[start] < 0.9 * BLOCK_SECONDS) break;
      let [meanSquared, variance, peak] = [0, 0, 0];
      for (const axis of sensors[sensor]!) {
        let [sum, squares] = [0, 0];
        for (let i = start; i < end; i++) {
          sum += axis[i];
          squares += axis[i] * axis[i];
          peak = Math.max(peak, Math.abs(axis[i]));
        }
        const mean = sum / (end - start);
        meanSquared += mean * mean;
        variance += squares / (end - start) - mean * mean;
      }
      result.slow.push(Math.sqrt(meanSquared));
      result.quick.push(Math.sqrt(Math.max(variance, 0)));
      result.peak.push(peak);
    }
  }
  return result;
}

/**
 * Whether the slow part stays near `pull`, which is gravity in some unit. Hard shaking has a slow part of its
 * own, so the calmer seconds are the judges, and each may stray further the more violent it is.
 */
export function feelsGravity({ slow, quick }: Survey, pull: number): boolean {
  const calm = quantile(quick, 0.5);
  const judges = slow.map((_, i) => i).filter((i) => quick[i] <= calm);
  const near = judges.filter((i) => {
    const [level, violence] = [slow[i] / pull, quick[i] / pull];
    return (
      level > 0.9 - Math.min(0.3 * violence, 0.1) &&
      level < 1.1 + Math.min(0.6 * violence, 1.2) &&
      violence < 4
    );
  });
  return near.length > 0.7 * judges.length;
}

const PULLS: [AccUnit, number][] = [
  ['m/s2', STANDARD_GRAVITY],
  ['g', 1],
  ['mg', 1000],
];

/** The unit in which gravity shows, if it does. */
export function unitOfGravity(motion: Survey): AccUnit | undefined {
  return PULLS.find(([unit, pull]) => {
    // Without gravity, a slow part of 1 m/s² is common in running, but it is then far smaller than the rest.
    const plausible = unit !== 'g' || quantile(motion.quick, 0.5) < 2.5;
    return plausible && feelsGravity(motion, pull);
  })?.[0];
}
