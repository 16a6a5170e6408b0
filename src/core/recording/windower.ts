import type { Frame, Framer } from './frames';
import { GAP_SECONDS } from './recording';

export interface WindowShape {
  rateHz: number;
  /** In samples. */
  size: number;
  step: number;
}

/** Turns one window, as an array for each channel, into a frame's values. It must not change the window. */
export type Measure = (channels: readonly Float64Array[]) => Float32Array;

// A sample this close to a point of the grid is taken as it is, whatever rounding did to its time.
const SNAP_SECONDS = 1e-6;

/** Resamples by timestamp onto an even grid, which starts afresh after each gap, and cuts that into windows. */
export class Windower implements Framer {
  private window: Float64Array[] = [];
  private previous = new Float64Array(0);
  private previousTime = -Infinity;
  private origin = 0;
  private run = -1;
  /** Points of the grid since `origin`, and how many of them are in `window`. */
  private points = 0;
  private held = 0;

  constructor(
    private readonly shape: WindowShape,
    private readonly measure: Measure,
    private readonly emit: (frame: Frame) => void,
  ) {}

  push(time: number, channels: Float64Array): void {
    const elapsed = time - this.previousTime;
    if (elapsed > GAP_SECONDS || elapsed < 0) this.restart(time, channels.length);
    const { rateHz, size } = this.shape;
    const { window, previous } = this;
    for (let at; (at = this.origin + this.points / rateHz) <= time + SNAP_SECONDS;) {
      const windowEnd = at + (size - this.held) / rateHz;
      // A sample from after the window's end must not leak into it, so the one before is held instead.
      const share = time > windowEnd + SNAP_SECONDS ? 0 : (at - this.previousTime) / elapsed;
      const exact = time - at <= SNAP_SECONDS;
      for (let c = 0; c < channels.length; c++) {
        window[c][this.held] = exact ? channels[c] : previous[c] + share * (channels[c] - previous[c]);
      }
      this.points++;
      if (++this.held === size) this.complete();
    }
    for (let c = 0; c < channels.length; c++) previous[c] = channels[c];
    this.previousTime = time;
  }

  private restart(time: number, channels: number): void {
    if (this.run++ < 0) {
      this.window = Array.from({ length: channels }, () => new Float64Array(this.shape.size));
      this.previous = new Float64Array(channels);
    }
    this.origin = time;
    this.points = this.held = 0;
  }

  private complete(): void {
    const { rateHz, size, step } = this.shape;
    const start = this.origin + (this.points - size) / rateHz;
    const end = this.origin + this.points / rateHz;
    this.emit({ start, end, run: this.run, values: this.measure(this.window) });
    for (const channel of this.window) channel.copyWithin(0, step);
    this.held = size - step;
  }
}
