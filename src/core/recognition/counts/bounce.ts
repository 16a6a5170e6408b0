import { STANDARD_GRAVITY, type Vector } from '../../recording/recording';
import { PEAK_RATE_HZ } from './peaks';

const MEMORY_SECONDS = 2;
const SMOOTHING_SECONDS = 0.05;

// A push that is less lopsided than this does not say which way is up.
const LEAST_SKEW = 0.2;

/** How hard the ground pushes, as one signal that rises and falls with each step, however the phone is turned. */
export class Bounce {
  private readonly smooth = [0, 0, 0];
  /** The smoothed acceleration's recent covariance, 3 × 3. */
  private readonly covariance = new Float64Array(9);
  private axis = [0.5, 0.7, 0.5];

  /** The recent means of the push cubed, with its sign and without. */
  private cubes = 0;
  private sizes = 0;

  /** 1 or −1: the sign that the latest push has for upward. Landings are sharper than falls, which cannot exceed 1 g. */
  upward = 1;

  /** Takes samples at `PEAK_RATE_HZ`. */
  push(acc: Vector, gravity?: Vector): number {
    if (gravity) {
      this.upward = 1;
      return (
        Math.sqrt((acc[0] + gravity[0]) ** 2 + (acc[1] + gravity[1]) ** 2 + (acc[2] + gravity[2]) ** 2) -
        STANDARD_GRAVITY
      );
    }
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
    const push = acc[0] * this.axis[0] + acc[1] * this.axis[1] + acc[2] * this.axis[2];
    const cube = push * push * push;
    this.cubes += (cube - this.cubes) / (2 * MEMORY_SECONDS * PEAK_RATE_HZ);
    this.sizes += (Math.abs(cube) - this.sizes) / (2 * MEMORY_SECONDS * PEAK_RATE_HZ);
    if (Math.abs(this.cubes) > LEAST_SKEW * this.sizes) this.upward = Math.sign(this.cubes);
    return push;
  }
}
