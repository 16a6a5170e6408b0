import { discard } from '../base/memory';
import type { Pool } from '../base/pool';
import { filled, toShares } from '../math/arrays';
import type { Model } from '../model/model';
import { loadRecipe, recipeInfo } from '../recipes/catalog';
import { shapeOf } from '../recipes/common/windows';
import { UNKNOWN } from '../recording/labels';
import { streamsOf, titleOf, type Piece, type Recording } from '../recording/recording';
import { Chunker } from './chunks';
import { Repetitions } from './counts/repetitions/repetitions';
import { boutRuleOf } from './counts/bout';
import { StoredPedometer } from './counts/stored';
import { decodeStored, LiveDecoder, rankingOf, type Decoded, type Weighed } from './decoding';
import type { Setup } from './live-run';
import type { Prediction, Reading } from './readings';
import { setUpFor, warningsOn, type PredictOptions } from './recognizer';
import { segmentsWithin, Stretches } from './segments';
import { unpackEvidence, WEIGH_JOB, weighChunk, type PackedEvidence } from './weigh-job';

// Viterbi runs on a block of frames at a time, with this many more on each side. A path forgets its ends far sooner.
const BLOCK_FRAMES = 2048;
const MARGIN_FRAMES = 256;

export interface PiecewiseOptions extends Omit<PredictOptions, 'figures'> {
  /** Without them, memory grows only with the changes of label. */
  keepsWindows?: boolean;
  /** Measures and weighs the windows, where a recording has more than one chunk. */
  pool?: Pool;
  chunkRows?: number;
}

/** Gives what `predict` would, for a recording whose samples come a piece at a time. */
export class PiecewisePrediction {
  private readonly chunker: Chunker;
  private readonly pedometer: StoredPedometer;
  private readonly stretches = new Stretches();
  private readonly repetitions?: Repetitions;
  private readonly live?: LiveDecoder;
  private readonly weighing: { evidence: Promise<unknown>; firstRun: number }[] = [];
  private frames: Weighed[] = [];
  /** How many of `frames` have been decided, and are kept as the margin of the next. */
  private decided = 0;
  /** All the windows, or only those on each side of a change of label or a gap. */
  private readonly kept: Reading[] = [];
  private latest?: Reading;
  private readonly votes = new Map<string, number>();
  private readonly shares: number[];
  private modelText?: string;

  constructor(
    private readonly model: Model,
    private readonly setup: Setup,
    private readonly recording: Recording,
    private readonly options: PiecewiseOptions,
  ) {
    this.chunker = new Chunker(
      shapeOf(model.settings),
      3 * setup.streams.length,
      options.chunkRows ?? 2 ** 14,
    );
    this.pedometer = new StoredPedometer(boutRuleOf(model));
    this.shares = filled(model.labels.length, 0);
    if (model.cycles) this.repetitions = new Repetitions(model.cycles);
    if (options.live) this.live = new LiveDecoder(setup);
  }

  async push(piece: Piece): Promise<void> {
    const {
      setup,
      weighing,
      options: { pool },
    } = this;
    this.pedometer.pushAll(piece);
    this.repetitions?.hold(piece);
    this.stretches.add(piece.time);
    const columns = setup.streams.flatMap((name) => piece.streams[name]!);
    for (const chunk of this.chunker.push(piece.time, columns)) {
      const available = streamsOf(piece.streams);
      const input = pool && { model: (this.modelText ??= JSON.stringify(this.model)), available, chunk };
      const evidence = pool
        ? pool.run({ name: WEIGH_JOB.name, input }).finally(() => discard(chunk.time, ...chunk.columns))
        : Promise.resolve(weighChunk(setup, chunk));
      // If it fails, that is reported when its turn comes.
      evidence.catch(() => undefined);
      weighing.push({ evidence, firstRun: chunk.firstRun });
    }
    while (weighing.length > 2 * (pool?.size ?? 0)) await this.takeNext();
  }

  async finish(): Promise<Prediction> {
    const { setup, recording, kept, votes } = this;
    const last = this.chunker.cut();
    this.weighing.push({ evidence: Promise.resolve(weighChunk(setup, last)), firstRun: last.firstRun });
    while (this.weighing.length > 0) await this.takeNext();
    this.decode(0);
    if (this.latest && kept.at(-1) !== this.latest) kept.push(this.latest);

    const count = [...votes.values()].reduce((total, own) => total + own, 0);
    const known = count - (votes.get(UNKNOWN) ?? 0);
    const ranking = rankingOf(setup.labels, toShares(this.shares));
    const plain = segmentsWithin(kept, this.stretches);
    const segments = this.pedometer.withCounts(this.repetitions?.finishStored(plain) ?? plain);
    const { counts, cadence } = this.pedometer.tally;
    return {
      name: recording.name,
      label: known > 0 && 2 * known >= count ? ranking[0].label : UNKNOWN,
      majority: [...votes].sort((a, b) => b[1] - a[1]).at(0)?.[0] ?? UNKNOWN,
      ranking,
      windows: this.options.keepsWindows ? kept : [],
      segments,
      counts: { ...counts, ...this.repetitions?.totals() },
      cadence,
      warnings: warningsOn(this.model, recording, count),
      figures: [],
    };
  }

  private async takeNext(): Promise<void> {
    const { evidence, firstRun } = this.weighing.shift()!;
    const states = this.setup.classifier.chain.start.length;
    this.frames = this.frames.concat(unpackEvidence((await evidence) as PackedEvidence, states, firstRun));
    if (this.frames.length >= BLOCK_FRAMES + 2 * MARGIN_FRAMES) this.decode(MARGIN_FRAMES);
  }

  /** Decides all the frames but the last `margin`. */
  private decode(margin: number): void {
    const { frames, decided, live } = this;
    const end = frames.length - margin;
    const decoded = live
      ? frames.slice(decided, end).map((frame) => live.step(frame))
      : decodeStored(this.setup, frames).slice(decided, end);
    this.pedometer.count(decoded);
    this.repetitions?.count(decoded);
    for (const one of decoded) this.note(one);
    this.frames = frames.slice(end - margin);
    this.decided = margin;
  }

  private note({ start, end, label, confidence, novelty, shares }: Decoded): void {
    const [{ kept, latest, votes }, window] = [this, { start, end, label, confidence, novelty }];
    shares.forEach((share, i) => (this.shares[i] += share));
    votes.set(label, (votes.get(label) ?? 0) + 1);
    if (this.options.keepsWindows || label !== latest?.label || start > latest.end) {
      if (latest && kept.at(-1) !== latest) kept.push(latest);
      kept.push(window);
    }
    this.latest = window;
  }
}

/** There is none for a model that is fitted to each person first, or needs more of a frame than its scores. */
export async function loadPiecewise(model: Model) {
  const setUp = setUpFor(model, await loadRecipe(model));
  const { classifier } = setUp(model.streams, 'The model');
  if (recipeInfo(model.recipe).capture === 'burst' || classifier.forSubject || classifier.scoreTrial)
    return undefined;
  return (recording: Recording, options: PiecewiseOptions = {}) => {
    const setup = setUp(streamsOf(recording.streams), titleOf(recording));
    const unknownAbove = options.unknownAbove ?? model.unknownAbove;
    return new PiecewisePrediction(model, { ...setup, unknownAbove }, recording, options);
  };
}
