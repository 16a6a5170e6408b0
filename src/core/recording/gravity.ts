import { GAP_SECONDS, type Stream, type Vector } from './recording';
import { emptyStream } from './samples';

// Two stages of this length pass 4% of a 2 Hz stride and settle within two seconds of a change of posture.
const STAGE_SECONDS = 0.4;

/** Estimates gravity from an accelerometer that includes it, using only past samples. */
export class GravityFilter {
  private readonly stage = new Float64Array(3);
  private readonly estimate: [number, number, number] = [0, 0, 0];
  private previousTime = -Infinity;
  private count = 0;

  /** The vector returned is overwritten by the next call. */
  push(time: number, x: number, y: number, z: number): Vector {
    const step = time - this.previousTime;
    this.previousTime = time;
    this.count = step > GAP_SECONDS || step < 0 ? 1 : this.count + 1;
    // A running mean at first, because a trial that opens mid-stride has a first sample far from gravity.
    const settled = 1 - Math.exp(-Math.max(step, 0) / STAGE_SECONDS);
    const warming = 1 / this.count > settled;
    const gain = warming ? 1 / this.count : settled;
    const { stage, estimate } = this;
    stage[0] += gain * (x - stage[0]);
    stage[1] += gain * (y - stage[1]);
    stage[2] += gain * (z - stage[2]);
    for (let axis = 0; axis < 3; axis++)
      estimate[axis] += (warming ? 1 : gain) * (stage[axis] - estimate[axis]);
    return estimate;
  }
}

/** Takes gravity out of `acc`, in place, and returns it. The two still add up to what was measured. */
export function splitGravity(time: Float64Array, acc: Stream, filter = new GravityFilter()): Stream {
  const gravity = emptyStream(time.length);
  for (let i = 0; i < time.length; i++) {
    const estimate = filter.push(time[i], acc[0][i], acc[1][i], acc[2][i]);
    for (let axis = 0; axis < 3; axis++) {
      gravity[axis][i] = estimate[axis];
      acc[axis][i] -= estimate[axis];
    }
  }
  return gravity;
}
