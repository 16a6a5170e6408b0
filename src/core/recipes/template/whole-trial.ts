import type { Frame, Framer } from '../../recording/frames';
import type { StreamName } from '../../recording/recording';
import { Ticker } from '../../recording/ticker';
import { LEAST_TICKS, MOST_TICKS, motionOf, RATE_HZ } from './motion';
import { effortOf } from './shape';

// The rest that is kept on each side of the motion. It shows the posture that the gesture starts from.
const MARGIN_TICKS = 0.6 * RATE_HZ;

/** Takes everything that it is given as one gesture. Of a very long one it keeps the start. */
export function wholeTrial(streams: readonly StreamName[], emit: (frame: Frame) => void): Framer {
  const times: number[] = [];
  const values: number[] = [];
  const ticker = new Ticker(RATE_HZ, (time, channels) => {
    times.push(time);
    values.push(...channels);
  });
  return {
    push: (time, channels) => ticker.push(time, channels),
    finish() {
      if (times.length < LEAST_TICKS) return;
      const effort = effortOf(motionOf(values, streams));
      const isMoving = (value: number) => value > 0;
      const from = Math.max(0, effort.findIndex(isMoving) - MARGIN_TICKS);
      const restAfter = Math.max(0, effort.reverse().findIndex(isMoving) - MARGIN_TICKS);
      const to = Math.min(times.length - restAfter, from + MOST_TICKS);
      const [start, width] = [Math.max(0, times[from] - 1 / RATE_HZ), 3 * streams.length];
      emit({
        start,
        end: times[to - 1],
        run: start,
        values: Float32Array.from(values.slice(from * width, to * width)),
      });
    },
  };
}
