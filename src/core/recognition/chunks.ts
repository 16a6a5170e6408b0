import { GAP_SECONDS } from '../recording/recording';
import type { WindowShape } from '../recording/windower';
import type { Chunk } from './weigh-job';

/**
 * Cuts a long recording into chunks that can be framed apart, and give the frames of the whole. Each begins with the
 * last few seconds of the one before, from the start of one of the whole's windows.
 */
export class Chunker {
  private buffers: Float64Array[];
  private count = 0;
  private firstNew = 0;
  private firstRun = 0;
  private latest = { run: -1, start: 0, time: -Infinity };

  constructor(
    private readonly shape: WindowShape,
    channels: number,
    private readonly rows: number,
  ) {
    this.buffers = Array.from({ length: 1 + channels }, () => new Float64Array(0));
  }

  /** Returns the chunks that these samples complete. `firstRun` numbers the unbroken stretch that one begins in. */
  push(time: Float64Array, columns: Float64Array[]): (Chunk & { firstRun: number })[] {
    const { latest, count } = this;
    if (count + time.length > this.buffers[0].length) {
      const room = Math.max(count + time.length, Math.min(4 * count, 1.25 * this.rows));
      this.buffers = this.buffers.map((old) => {
        const grown = new Float64Array(Math.ceil(room));
        grown.set(old);
        return grown;
      });
    }
    [time, ...columns].forEach((column, c) => this.buffers[c].set(column, count));
    this.count += time.length;
    for (let i = 0; i < time.length; latest.time = time[i++])
      if (time[i] - latest.time > GAP_SECONDS) [latest.run, latest.start] = [latest.run + 1, time[i]];
    return this.count - this.firstNew >= this.rows ? [this.cut()] : [];
  }

  /** All that has not been given out yet. */
  cut(): Chunk & { firstRun: number } {
    const { shape, latest, firstNew, firstRun } = this;
    const [time, ...columns] = this.buffers.map((buffer) => buffer.slice(0, this.count));
    const windows =
      Math.floor(((latest.time - latest.start) * shape.rateHz - 2 * shape.size) / shape.step) - 1;
    const from = latest.start + (Math.max(windows, 0) * shape.step) / shape.rateHz;
    const row = Math.max(
      time.findLastIndex((at) => at <= from),
      0,
    );
    for (const buffer of this.buffers) buffer.copyWithin(0, row, this.count);
    // The framer's grid starts at its first sample. This one's values reach only windows that are thrown away.
    this.buffers[0][0] = from;
    this.firstNew = this.count -= row;
    this.firstRun = latest.run;
    return { time, columns, firstNew, firstRun };
  }
}
