import { Butterworth } from '../../math/filter';
import { GAP_SECONDS } from '../../recording/recording';

export const PEAK_RATE_HZ = 50;

export interface PeakRule {
  /** The fastest that the motion repeats. */
  cutoffHz: number;
  /** How far the filtered signal must rise and fall, in m/s². */
  leastSwing: number;
  /** And as a share of its recent swings. */
  leastShare: number;
  leastSeconds: number;
  /** How far a peak must stand above the signal's mean, as a share of the tallest of late. */
  leastHeight?: number;
  /** Strong peaks this far apart are strides: a swinging arm can hide every other step's. Nobody steps so slowly so hard. */
  strideSeconds?: [least: number, most: number];
}

const MEMORY_SECONDS = 5;

// In m/s². A slow walk rises and falls less than this.
const STRIDE_SWING = 2.5;

const NONE: readonly number[] = [];

/** Finds the beats of a signal sampled at `PEAK_RATE_HZ`, looking only at the past. */
export class PeakFinder {
  private filters: Butterworth[] = [];
  private rising = true;
  /** The highest point of this rise, or the lowest of this fall. */
  private turn = { time: 0, value: 0 };
  private trough = 0;
  private usualSwing = 0;
  private mean = 0;
  private tallest = 0;
  private latestPeak = -Infinity;
  private latestTime = -Infinity;

  constructor(private readonly rule: PeakRule) {}

  /** Returns the time of a peak once the signal has fallen far enough from it, after that of any beat that it hid. */
  push(time: number, input: number): readonly number[] {
    const { cutoffHz, leastSwing, leastShare, leastSeconds, leastHeight, strideSeconds } = this.rule;
    if (Math.abs(time - this.latestTime) > GAP_SECONDS) {
      this.filters = [0, 1].map(() => new Butterworth('low', cutoffHz, PEAK_RATE_HZ));
      this.turn = { time, value: input };
      this.mean = 0;
      this.rising = false;
      this.latestPeak = -Infinity;
    }
    this.latestTime = time;
    const value = this.filters[1].push(this.filters[0].push(input));
    this.usualSwing *= 1 - 0.5 / PEAK_RATE_HZ;
    this.mean += (value - this.mean) / (MEMORY_SECONDS * PEAK_RATE_HZ);
    this.tallest *= 1 - 1 / (MEMORY_SECONDS * PEAK_RATE_HZ);
    const beyond = (value - this.turn.value) * (this.rising ? 1 : -1);
    if (beyond > 0) this.turn = { time, value };
    if (-beyond < Math.max(leastSwing, leastShare * this.usualSwing)) return NONE;

    const turn = this.turn;
    this.turn = { time, value };
    this.rising = !this.rising;
    if (this.rising) this.trough = turn.value;
    if (this.rising || turn.time - this.latestPeak < leastSeconds) return NONE;
    const height = turn.value - this.mean;
    this.tallest = Math.max(this.tallest, height);
    if (leastHeight && height < leastHeight * this.tallest) return NONE;
    this.usualSwing += 0.4 * (turn.value - this.trough - this.usualSwing);
    const seconds = turn.time - this.latestPeak;
    this.latestPeak = turn.time;
    const isStride = strideSeconds && seconds > strideSeconds[0] && seconds < strideSeconds[1];
    return isStride && this.usualSwing > STRIDE_SWING ? [turn.time - seconds / 2, turn.time] : [turn.time];
  }
}
