import { rangeOf } from '../../math/statistics';
import { RATE_HZ, type Motion } from './motion';

/** Stir is judged over this many ticks, so a name comes about this long after its gesture. */
export const PAUSE_TICKS = 0.32 * RATE_HZ;

// A hand that drifts steadily to its next posture is nearly at rest: this share of the drift's variance counts.
const DRIFT_SHARE = 0.3;

/** In m/s²: a hand that is held still stirs less than this. */
export const TREMOR = 0.1;

const LEVER_METRES = 1.5;

// A hesitation is a lull under this share of the stir before it, between two parts with this share of the greatest.
const LULL = 0.4;
const PART = 0.35;

function unsteadiness(axis: Float64Array, end: number): number {
  const count = Math.min(PAUSE_TICKS, end + 1);
  let total = 0;
  let squares = 0;
  let trend = 0;
  let lever = 0;
  for (let back = 0; back < count; back++) {
    const value = (axis[end - back] + axis[Math.max(0, end - back - 1)]) / 2 - axis[end];
    const offset = back - (count - 1) / 2;
    total += value;
    squares += value * value;
    trend += offset * value;
    lever += offset * offset;
  }
  const drift = lever > 0 ? (trend * trend) / lever : 0;
  return Math.max(0, squares - (total * total) / count - (1 - DRIFT_SHARE) * drift) / count;
}

/** How unsteady the phone was in the moments up to a tick, in m/s². */
export function stirAt({ acc, gyro }: Motion, tick: number): number {
  let total = 0;
  for (const axis of acc) total += unsteadiness(axis, tick);
  for (const axis of gyro) total += LEVER_METRES ** 2 * unsteadiness(axis, tick);
  return Math.sqrt(total);
}

export function stirsOf(motion: Motion): Float64Array {
  return motion.acc[0].map((_, tick) => stirAt(motion, tick));
}

/** The ticks at which a gesture might be taken to have ended, with a good part of it still to come. */
export function hesitationsOf(stirs: Float64Array): number[] {
  const least = PART * rangeOf(stirs)[1];
  const ticks: number[] = [];
  for (let tick = 0, peak = 0; tick < stirs.length - 1; tick++) {
    peak = Math.max(peak, stirs[tick]);
    if (peak <= least || stirs[tick] >= LULL * peak || stirs[tick + 1] < stirs[tick]) continue;
    if (rangeOf(stirs.subarray(tick))[1] > least) ticks.push(tick);
    peak = 0;
  }
  return ticks;
}
