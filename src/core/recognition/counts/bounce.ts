import type { Vector } from '../../recording/recording';
import { PEAK_RATE_HZ } from './peaks';

const MEMORY_SECONDS = 2;
const SMOOTHING_SECONDS = 0.05;

/** How hard the ground pushes, as one signal that rises and falls with each step, however the phone is turned. */
export class Bounce {
  private readonly smooth = [0, 0, 0];
  /** The smoothed acceleration's recent covariance, 3 × 3. */
  private readonly covariance = new Float64Array(9);
  private axis = [0.5, 0.7, 0.5];

  /** Takes samples at `PEAK_RATE_HZ`. */
  push(acc: Vector, gravity?: Vector): number {
    if (gravity)
      return Math.sqrt((acc[0] + gravity[0]) ** 2 + (acc[1] + gravity[1]) ** 2 + (acc[2] + gravity[2]) ** 2);
    // Without gravity, the direction of the most motion stands in for the vertical. A power iteration tracks it.
    const { smooth, covariance, axis } = this;
    for (let i = 0; i < 3; i++) smooth[i] += (acc[i] - smooth[i]) / (1 + SMOOTHING_SECONDS * PEAK_RATE_HZ);
    const next = [0, 0, 0];
    for (let i = 0; i < 9; i++) {
      const row = Math.floor(i / 3);
      covariance[i] += (smooth[row] * smooth[i % 3] - covariance[i]) / (MEMORY_SECONDS * PEAK_RATE_HZ);
      next[row] += covariance[i] * axis[i % 3];
    }
    const length = Math.hypot(...next);
    if (length > 1e-6) this.axis = next.map((value) => value / length);
    return acc[0] * this.axis[0] + acc[1] * this.axis[1] + acc[2] * this.axis[2];
  }
}
