import { sum } from '../math/arrays';
import type { Frame } from '../recording/frames';

/**
 * Frames as they cross between threads. Sent as they are, each is an object to copy, and WebKit copies the whole
 * buffer behind a view once for every view of it.
 */
export interface PackedFrames {
  values: Float32Array;
  /** Each frame's start, end, run, number of values, and novelty or NaN. */
  facts: Float64Array;
}

const FACTS = 5;

export function packFrames(frames: readonly Frame[]): PackedFrames {
  const values = new Float32Array(sum(frames.map((frame) => frame.values.length)));
  const facts = new Float64Array(FACTS * frames.length);
  let at = 0;
  frames.forEach(({ start, end, run, values: own, novelty = NaN }, i) => {
    facts.set([start, end, run, own.length, novelty], FACTS * i);
    values.set(own, at);
    at += own.length;
  });
  return { values, facts };
}

/** Their values stay in the one buffer, which takes less memory than one for each. */
export function unpackFrames({ values, facts }: PackedFrames): Frame[] {
  const frames: Frame[] = [];
  for (let i = 0, at = 0; i < facts.length; i += FACTS) {
    const own = values.subarray(at, (at += facts[i + 3]));
    const frame: Frame = { start: facts[i], end: facts[i + 1], run: facts[i + 2], values: own };
    if (!Number.isNaN(facts[i + 4])) frame.novelty = facts[i + 4];
    frames.push(frame);
  }
  return frames;
}
