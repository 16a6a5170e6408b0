import { discard } from '../base/memory';
import type { JobKind } from '../base/pool';
import type { Model } from '../model/model';
import { loadRecipe } from '../recipes/catalog';
import type { Frame } from '../recording/frames';
import type { StreamName } from '../recording/recording';
import { weighAll, type Weighed } from './decoding';
import type { Setup } from './live-run';
import { setUpFor } from './recognizer';

/** Consecutive samples of a long recording. */
export interface Chunk {
  time: Float64Array;
  /** x, y and z of each of the setup's streams. */
  columns: Float64Array[];
  /** The rows before this are the last of the chunk before, and only fill the first windows. */
  firstNew: number;
}

/** A row for each frame: start, end, run and novelty, and then a log score for each state. */
export type PackedEvidence = Float64Array;

const FIELDS = 4;

/** It uses up the chunk. */
export function weighChunk(
  { framing, classifier }: Setup,
  { time, columns, firstNew }: Chunk,
): PackedEvidence {
  const frames: Frame[] = [];
  const channels = new Float64Array(columns.length);
  let row = 0;
  const framer = framing.stored((frame) => void (row >= firstNew && frames.push(frame)));
  for (; row < time.length; row++) {
    for (let channel = 0; channel < columns.length; channel++) channels[channel] = columns[channel][row];
    framer.push(time[row], channels);
  }
  discard(time, ...columns);
  const width = FIELDS + classifier.chain.start.length;
  const packed = new Float64Array(frames.length * width);
  weighAll(classifier, frames).forEach(({ start, end, run, novelty, logScores }, i) =>
    packed.set([start, end, run, novelty, ...logScores], i * width),
  );
  return packed;
}

/** `firstRun` is the number of the run that the chunk began in. */
export function unpackEvidence(packed: PackedEvidence, states: number, firstRun: number): Weighed[] {
  const width = FIELDS + states;
  return Array.from({ length: packed.length / width }, (_, i) => {
    const [start, end, run, novelty, ...logScores] = packed.subarray(i * width, (i + 1) * width);
    return { start, end, run: firstRun + run, novelty, logScores };
  });
}

interface Weighing {
  /** As JSON, which is quick to send and to compare with the last. */
  model: string;
  available: StreamName[];
  chunk: Chunk;
}

let ready: { model: string; setUp: ReturnType<typeof setUpFor> } | undefined;

export const WEIGH_JOB: JobKind<Weighing, PackedEvidence> = {
  name: 'weigh',
  async run({ model, available, chunk }) {
    if (ready?.model !== model) {
      const parsed: Model = JSON.parse(model);
      ready = { model, setUp: setUpFor(parsed, await loadRecipe(parsed)) };
    }
    return weighChunk(ready.setUp(available, 'The recording'), chunk);
  },
};
