import { STANDARD_GRAVITY } from '../../recording/recording';
import type { AccUnit } from '../overrides';
import type { Sensor } from '../table/sensors';
import type { Rows } from '../table/table';
import { nearestRank } from './steps';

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
    for (let start = 0, end: number; start < time.length; start += (end - start) * stride) {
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
 * Whether the slow part stays near `pull`, which is gravity in some unit. Hard shaking has a slow part of its own,
 * so calm seconds count for more, and a violent one may stray further: `slack` says how much further.
 */
export function feelsGravity({ slow, quick }: Survey, pull: number, slack = 1): boolean {
  let [near, all] = [0, 0];
  slow.forEach((value, i) => {
    const [level, violence] = [value / pull, quick[i] / pull];
    const stray = slack * Math.min(violence, 3);
    const weight = 1 / (0.3 + violence) ** 2;
    if (violence < 5 && level > 0.88 - 0.12 * stray && level < 1.12 + 0.6 * stray) near += weight;
    all += weight;
  });
  return near > 0.7 * all;
}

/**
 * The unit in which gravity shows, if it does. A brisk walk in m/s² without gravity looks much like jumping in g
 * with it: both have a slow part near 1 and a larger quick one. The jump turns the phone far more for its size.
 */
export function unitOfGravity(motion: Survey, turning?: Survey): AccUnit | undefined {
  if (feelsGravity(motion, STANDARD_GRAVITY)) return 'm/s2';
  if (feelsGravity(motion, 1000)) return 'mg';
  if (!feelsGravity(motion, 1)) return undefined;
  const movement = nearestRank(motion.quick, 0.5);
  const steady = movement < 1.1 || (movement < 1.5 && feelsGravity(motion, 1, 0.1));
  const turns = turning !== undefined && nearestRank(turning.quick, 0.5) > 0.7 * movement;
  return steady || turns ? 'g' : undefined;
}
