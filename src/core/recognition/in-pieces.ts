import type { Model } from '../model/model';
import { loadRecipe, recipeInfo } from '../recipes/catalog';
import type { Frame } from '../recording/frames';
import { streamsOf, titleOf, type Piece, type Recording } from '../recording/recording';
import { StoredPedometer } from './counts/stored';
import { BATCH_FRAMES, judgeTrial, liveReadings, storedReadings, weighAll } from './decoding';
import type { Decoded, Weighed, WeighedList } from './decoding';
import type { Setup } from './live-run';
import type { Prediction, Reading } from './readings';
import { setUpFor, warningsOn, type PredictOptions } from './recognizer';
import { segmentsWithin, Stretches } from './segments';

const PAGE_FRAMES = 4096;
const FIELDS = 4;

/** Weighed frames as bare numbers, which take a third of the memory that objects do. */
class PackedFrames implements WeighedList {
  length = 0;
  private readonly pages: Float64Array[] = [];
  private readonly width: number;

  constructor(states: number) {
    this.width = FIELDS + states;
  }

  push({ start, end, run, novelty, logScores }: Weighed): void {
    const place = this.length++ % PAGE_FRAMES;
    if (place === 0) this.pages.push(new Float64Array(PAGE_FRAMES * this.width));
    this.pages.at(-1)!.set([start, end, run, novelty, ...logScores], place * this.width);
  }

  at(index: number): Weighed {
    const [page, at] = [this.pages[Math.floor(index / PAGE_FRAMES)], (index % PAGE_FRAMES) * this.width];
    const logScores: number[] = [];
    for (let i = FIELDS; i < this.width; i++) logScores.push(page[at + i]);
    return { start: page[at], end: page[at + 1], run: page[at + 2], novelty: page[at + 3], logScores };
  }
}

/** Takes all that labelling needs from the samples, in one pass. */
async function digest({ streams, framing, classifier }: Setup, pieces: AsyncIterable<Piece>) {
  const weighed = new PackedFrames(classifier.chain.start.length);
  const [pedometer, stretches] = [new StoredPedometer(), new Stretches()];
  const batch: Frame[] = [];
  const flush = () => weighAll(classifier, batch.splice(0)).forEach((frame) => weighed.push(frame));
  const framer = framing.stored((frame) => batch.push(frame) === BATCH_FRAMES && flush());
  const channels = new Float64Array(3 * streams.length);
  const cut = (time: Float64Array, columns: Float64Array[]) => {
    for (let i = 0; i < time.length; i++) {
      for (let channel = 0; channel < columns.length; channel++) channels[channel] = columns[channel][i];
      framer.push(time[i], channels);
    }
  };
  for await (const piece of pieces) {
    cut(
      piece.time,
      streams.flatMap((name) => piece.streams[name]!),
    );
    pedometer.pushAll(piece);
    stretches.add(piece.time);
  }
  framer.finish?.();
  flush();
  return { weighed, pedometer, stretches };
}

function* keptIn(windows: Reading[], decoded: Iterable<Decoded>): Generator<Decoded> {
  for (const one of decoded) {
    const { start, end, label, confidence, novelty } = one;
    windows.push({ start, end, label, confidence, novelty });
    yield one;
  }
}

/** Gives what `predict` would, for a recording whose samples come apart from it. */
export type PredictPieces = (
  recording: Recording,
  pieces: AsyncIterable<Piece>,
  options?: Omit<PredictOptions, 'figures'>,
) => Promise<Prediction>;

/** There is none for a model that needs a second look at the samples, or more of a frame than its scores. */
export async function loadPredictPieces(model: Model): Promise<PredictPieces | undefined> {
  if (model.cycles) return undefined;
  const setUp = setUpFor(model, await loadRecipe(model.recipe));
  const { classifier: whole } = setUp(model.streams, 'The model');
  if (recipeInfo(model.recipe).capture === 'burst' || whole.forSubject || whole.scoreTrial) return undefined;

  return async (recording, pieces, { live, unknownAbove = model.unknownAbove } = {}) => {
    const setup = { ...setUp(streamsOf(recording.streams), titleOf(recording)), unknownAbove };
    const { weighed, pedometer, stretches } = await digest(setup, pieces);
    const windows: Reading[] = [];
    const verdict = judgeTrial(
      setup,
      [],
      keptIn(windows, (live ? liveReadings : storedReadings)(setup, weighed)),
    );
    pedometer.count(windows);
    return {
      name: recording.name,
      ...verdict,
      windows,
      segments: pedometer.withCounts(segmentsWithin(windows, stretches)),
      ...pedometer.tally,
      warnings: warningsOn(model, recording, windows.length),
      figures: [],
    };
  };
}
