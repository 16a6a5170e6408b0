import type { Interval, Recording, StreamName } from './recording';

/** What a recipe makes of one window, or of one burst of motion. */
export interface Frame extends Interval {
  /** Frames of one unbroken stretch of samples share this number. */
  run: number;
  values: Float32Array;
  /** From a framer that has already judged how unfamiliar the frame is. */
  novelty?: number;
}

/** Cuts a flow of samples into frames. Live motion and stored recordings both go through one. */
export interface Framer {
  /** `channels` is x, y and z of each stream in turn, and is not kept. */
  push(time: number, channels: Float64Array): void;
  /** No more samples will come. */
  finish?(): void;
}

export type MakeFramer = (emit: (frame: Frame) => void) => Framer;

/** Yields frames as they complete, so that a day of motion never has all of its frames in memory. */
export function* framesOf(
  { time, streams }: Pick<Recording, 'time' | 'streams'>,
  names: readonly StreamName[],
  makeFramer: MakeFramer,
  { start, end }: Interval = { start: -Infinity, end: Infinity },
): Generator<Frame> {
  const columns = names.flatMap((name) => streams[name]!);
  const channels = new Float64Array(columns.length);
  const ready: Frame[] = [];
  const framer = makeFramer((frame) => ready.push(frame));
  const feedUntilFrame = (from: number): number => {
    let i = from;
    for (; i < time.length && ready.length === 0; i++) {
      if (time[i] < start || time[i] > end) continue;
      for (let channel = 0; channel < columns.length; channel++) channels[channel] = columns[channel][i];
      framer.push(time[i], channels);
    }
    return i;
  };
  for (let next = 0; next < time.length;) {
    next = feedUntilFrame(next);
    yield* ready.splice(0);
  }
  framer.finish?.();
  yield* ready;
}

/** How many frames each unbroken stretch has. */
export function runLengths(frames: readonly Pick<Frame, 'run'>[]): number[] {
  const lengths: number[] = [];
  frames.forEach((frame, i) => {
    if (i > 0 && frame.run === frames[i - 1].run) lengths[lengths.length - 1]++;
    else lengths.push(1);
  });
  return lengths;
}
