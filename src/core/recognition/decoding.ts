import { discard } from '../base/memory';
import { ForwardFilter } from '../learning/hmm/forward';
import { posteriors } from '../learning/hmm/posteriors';
import { viterbi } from '../learning/hmm/viterbi';
import { argmax, commonest, filled, toShares } from '../math/arrays';
import { rowOf, zeros } from '../math/matrix';
import type { Calibration, Classifier, Evidence } from '../model/recipe';
import { runLengths, type Frame } from '../recording/frames';
import { UNKNOWN } from '../recording/labels';
import type { LabelScore, Reading } from './readings';

/** A frame that has been weighed, and no longer needs its values. */
export type Weighed = Omit<Frame, 'values'> & Evidence;

/** An array of them will do. */
export interface WeighedList {
  length: number;
  at(index: number): Weighed | undefined;
}

export interface Decoded extends Reading {
  /** One for each of the model's labels. */
  shares: number[];
}

export interface Decoding {
  classifier: Classifier;
  labels: string[];
  unknownAbove: number;
}

// Novelty is judged over this many windows, of which all but one must be strange. A change between two known
// activities makes three windows that hold some of each, and those must not pass for unknown motion.
const NOVELTY_WINDOWS = 5;

// Novelty is the odds on the background to this power, so that it spans what a distance does: 2 is odds of 256 to 1.
const NOVELTY_POWER = 1 / 8;

export const BATCH_FRAMES = 256;
const MANY_FRAMES = 50_000;

export function weighAll(classifier: Classifier, frames: Iterable<Frame>): Weighed[] {
  const weighed: Weighed[] = [];
  const batch: Frame[] = [];
  const flush = () => {
    classifier.weigh(batch).forEach((evidence, i) => {
      const { start, end, run } = batch[i];
      weighed.push({ start, end, run, ...evidence });
    });
    batch.length = 0;
  };
  for (const frame of frames) if (batch.push(frame) === BATCH_FRAMES) flush();
  if (batch.length > 0) flush();
  return weighed;
}

function steadyNovelty(neighbours: readonly Weighed[], run: number): number {
  const sorted = neighbours
    .flatMap((other) => (other.run === run ? [other.novelty] : []))
    .sort((a, b) => a - b);
  return sorted[sorted.length > 2 ? 1 : 0];
}

/** `chances` are the labels', then that of the background if there is one. It says nothing of which label is likelier. */
export function calibrated(
  chances: readonly number[],
  labels: number,
  { temperature, smoothing }: Calibration,
): number[] {
  const softened = toShares(chances.map((chance) => chance ** (1 / temperature)));
  const undecided = smoothing + (1 - smoothing) * (softened[labels] ?? 0);
  return softened.slice(0, labels).map((chance) => (1 - smoothing) * chance + undecided / labels);
}

/** From the odds on the background. Near a change they can disagree with Viterbi's path, and then the path decides. */
function noveltyOf(odds: number, isOnPath?: boolean): number {
  const novelty = odds ** NOVELTY_POWER;
  if (isOnPath === undefined) return novelty;
  return isOnPath ? Math.max(novelty, 1.001) : Math.min(novelty, 1);
}

/** Viterbi gives `bestState`, and a live label has none. */
function decide(
  { classifier, labels, unknownAbove }: Decoding,
  { start, end }: Weighed,
  states: Float64Array,
  distance: number,
  bestState?: number,
): Decoded {
  const { labelOfState, hasBackground, calibrations } = classifier;
  const labelOf = (state: number) => labelOfState?.[state] ?? state;
  const chances = filled(labels.length + Number(hasBackground ?? 0), 0);
  states.forEach((share, state) => (chances[labelOf(state)] += share));
  const onPath = bestState === undefined ? Infinity : labelOf(bestState);
  const best = onPath < labels.length ? onPath : argmax(chances, 0, labels.length);
  const isPlain = bestState !== undefined && classifier.storedWeight === undefined;
  const odds = chances[labels.length] / (chances[best] + Number.EPSILON);
  const novelty = hasBackground ? noveltyOf(odds, isPlain ? onPath === labels.length : undefined) : distance;
  const calibration = calibrations?.[bestState === undefined ? 'live' : 'stored'];
  const shares = calibration ? calibrated(chances, labels.length, calibration) : chances;
  if (novelty <= unknownAbove) {
    return { start, end, label: labels[best], confidence: Math.min(1, shares[best]), novelty, shares };
  }
  const confidence =
    hasBackground && calibration
      ? calibrated(chances, chances.length, calibration)[labels.length]
      : 1 - 0.5 * (unknownAbove / novelty) ** 2;
  return { start, end, label: UNKNOWN, confidence, novelty, shares };
}

/** Labels each frame from itself and those before it, by forward filtering. */
export class LiveDecoder {
  private readonly filter: ForwardFilter;
  private recent: Weighed[] = [];

  constructor(private readonly decoding: Decoding) {
    this.filter = new ForwardFilter(decoding.classifier.chain);
  }

  step(frame: Weighed): Decoded {
    if (frame.run !== this.recent.at(-1)?.run) this.filter.restart();
    this.recent = [...this.recent, frame].slice(-NOVELTY_WINDOWS);
    return decide(
      this.decoding,
      frame,
      this.filter.step(frame.logScores),
      steadyNovelty(this.recent, frame.run),
    );
  }
}

export function* liveReadings(decoding: Decoding, frames: WeighedList): Generator<Decoded> {
  const decoder = new LiveDecoder(decoding);
  for (let i = 0; i < frames.length; i++) yield decoder.step(frames.at(i)!);
}

export const decodeLive = (decoding: Decoding, frames: WeighedList) => [...liveReadings(decoding, frames)];

function smoothed({ chain, storedWeight = 1 }: Classifier, frames: WeighedList) {
  const logScores = zeros(frames.length, chain.start.length);
  const lengths: number[] = [];
  for (let i = 0, before = NaN; i < frames.length; i++) {
    const { run, logScores: own } = frames.at(i)!;
    logScores.data.set(own, i * logScores.columns);
    if (run === before) lengths[lengths.length - 1]++;
    else lengths.push(1);
    before = run;
  }
  for (let i = 0; i < logScores.data.length; i++) logScores.data[i] *= storedWeight;
  const { path } = viterbi(chain, logScores, lengths);
  const { states } = posteriors(chain, logScores, lengths);
  if (frames.length > MANY_FRAMES) discard(logScores.data);
  return { path, states };
}

/** Labels each frame from the whole of its run, by Viterbi. */
export function* storedReadings(decoding: Decoding, frames: WeighedList): Generator<Decoded> {
  const { path, states } = smoothed(decoding.classifier, frames);
  const reach = (NOVELTY_WINDOWS - 1) / 2;
  const near: Weighed[] = [];
  for (let i = 0, next = 0; i < frames.length; i++) {
    while (next < frames.length && next <= i + reach) near.push(frames.at(next++)!);
    if (i > reach) near.shift();
    const frame = near[Math.min(i, reach)];
    yield decide(decoding, frame, rowOf(states, i), steadyNovelty(near, frame.run), path[i]);
  }
}

export const decodeStored = (decoding: Decoding, frames: WeighedList) => [
  ...storedReadings(decoding, frames),
];

export function rankingOf(labels: readonly string[], shares: readonly number[]): LabelScore[] {
  return labels
    .map((label, i) => ({ label, score: Math.min(1, shares[i]) }))
    .sort((a, b) => b.score - a.score);
}

/** The verdict on a whole trial. It is `unknown` when most of the trial is, or when it has no frames. */
export function judgeTrial(
  { classifier, labels }: Decoding,
  frames: readonly Weighed[],
  decoded: Iterable<Decoded>,
): { label: string; majority: string; ranking: LabelScore[] } {
  const totals = filled(labels.length, 0);
  const given: string[] = [];
  let known = 0;
  for (const { label, shares } of decoded) {
    for (let i = 0; i < totals.length; i++) totals[i] += shares[i];
    given.push(label);
    if (label !== UNKNOWN) known++;
  }
  const own = frames.length > 0 ? classifier.scoreTrial?.(frames, runLengths(frames)) : undefined;
  const ranking = rankingOf(labels, own ?? toShares(totals));
  return {
    label: known > 0 && 2 * known >= given.length ? ranking[0].label : UNKNOWN,
    majority: commonest(given) ?? UNKNOWN,
    ranking,
  };
}
