import type { StreamName } from '../../recording/recording';
import { motionOf } from './motion';
import { PAUSE_TICKS, stirAt } from './pauses';

/** The latest ticks of a live run, oldest first, each with its time and its stir. */
export class RecentTicks {
  readonly times: number[] = [];
  readonly stirs: number[] = [];
  /** Whether the oldest is the first since the motion began, or since a gap. */
  isWhole = true;
  private readonly values: Float32Array;
  private readonly width: number;

  constructor(
    private readonly streams: readonly StreamName[],
    private readonly most: number,
  ) {
    this.width = 3 * streams.length;
    this.values = new Float32Array(most * this.width);
  }

  add(time: number, channels: Float64Array): void {
    const { times, stirs, values, width } = this;
    if (times.length === this.most) {
      times.shift();
      stirs.shift();
      values.copyWithin(0, width);
      this.isWhole = false;
    }
    values.set(channels, times.length * width);
    const from = Math.max(0, times.push(time) - PAUSE_TICKS - 1);
    stirs.push(stirAt(motionOf(this.since(from), this.streams), times.length - 1 - from));
  }

  /** A view, which the next tick may change. */
  since(from: number): Float32Array {
    return this.values.subarray(from * this.width, this.times.length * this.width);
  }

  clear(): void {
    this.times.length = this.stirs.length = 0;
    this.isWhole = true;
  }
}
