import type { Pool } from '../base/pool';
import type { OnProgress, Progress } from '../base/progress';
import type { Figure } from '../charts/figure';
import type { MarkovChain } from '../learning/hmm/chain';
import type { Mixture } from '../learning/hmm/mixture';
import type { Matrix } from '../math/matrix';
import type { Frame, Framer, MakeFramer } from '../recording/frames';
import type { StreamName } from '../recording/recording';
import type { Model } from './model';
import type { Settings, SettingSpec } from './settings';

/** A labelled frame. No two trials share a `run`. */
export interface Example extends Frame {
  /** Its label's place in the training set's labels. */
  target: number;
  trial: number;
  subject: string | null;
}

export interface TrainingSet {
  labels: string[];
  streams: StreamName[];
  /** Trial after trial, each in order of time. Every label has at least one. */
  examples: Example[];
}

export interface FitProgress extends Progress {
  /** Curves so far, to draw while the work goes on. */
  figures?: Figure[];
}

/** What frames are measured with, besides the settings. */
export type Measuring = Pick<Model, 'encoder' | 'encoderOnly'>;

export interface FitContext extends Measuring {
  settings: Settings;
  seed: number;
  /** A model of the same recipe to start from. The training set's labels then begin with its own. */
  base?: Model;
  /** The model is only for scoring a fold, and will never meet a phone with fewer sensors. */
  disposable?: boolean;
  pool?: Pool;
  onProgress?: OnProgress<FitProgress>;
}

export interface Fitted<Parameters> {
  parameters: Parameters;
  /** The streams that the model came to need, if not all. */
  streams?: StreamName[];
  encoderOnly?: boolean;
  figures: Figure[];
  warnings?: string[];
}

/** What one frame says. */
export interface Evidence {
  /** One for each state of the chain. */
  logScores: number[];
  /** Distance from anything learned, where 1 is the threshold for `unknown`. */
  novelty: number;
  /** Whatever `scoreTrial` needs of this frame. */
  detail?: number[];
}

/** Turns a decoder's chances into ones that come true as often as they say. */
export interface Calibration {
  /** Each log probability is divided by this. Over 1, it softens them. */
  temperature: number;
  /** The share that is then spread evenly over the labels, for the mistakes that no evidence warns of. */
  smoothing: number;
}

export type Calibrations = Record<'live' | 'stored', Calibration>;

export interface Emissions {
  columns: string[];
  mixtures: Mixture[];
  /** Frames × columns: what the mixtures see. */
  embed(frames: readonly Frame[]): Matrix;
}

/** A model, ready to run. The decoders that use it are the same for every recipe. */
export interface Classifier {
  chain: MarkovChain;
  /** Each state's label, as a place in the model's labels. Without this, states and labels are the same. */
  labelOfState?: number[];
  /** The chain's last state is motion that is none of the labels. Its odds, and not the evidence, give the novelty. */
  hasBackground?: boolean;
  calibrations?: Calibrations;
  /**
   * For models of versions 1 and 2, which are not decoded by plain Viterbi: each log score counts for this much, and
   * the background wins a window by its odds there, whatever the path.
   */
  storedWeight?: number;
  /** Where the log scores are just the log-likelihoods of a Gaussian mixture for each state. */
  emissions?: Emissions;
  weigh(frames: readonly Frame[]): Evidence[];
  /** A share for each label, where whole trials are judged otherwise than by their windows. */
  scoreTrial?(evidence: readonly Evidence[], lengths: number[]): number[];
  /** A classifier fitted to one person's unlabelled motion. Live runs do without. */
  forSubject?(subject: string | null, frames: Iterable<Frame>): Classifier;
  figuresOf?(frame: Frame): Figure[];
  /** Cuts live motion by what the model knows, in place of the recipe's framing. It gives only what it recognises. */
  spotter?(emit: (frame: Frame) => void, threshold: Threshold): Framer;
}

/** It may change while a live run goes on. */
export interface Threshold {
  readonly unknownAbove: number;
}

export interface Framing {
  /** What each of a frame's values is, or nothing where their number varies. */
  names: string[];
  stored: MakeFramer;
  /** For recipes that cut live motion otherwise than stored trials. */
  live?: MakeFramer;
}

export interface FeatureRows {
  names: string[];
  rows: ArrayLike<number>[];
}

export interface Recipe<Parameters = unknown> {
  /** The streams to train on, of those that every recording has. */
  chooseStreams(available: StreamName[], settings: Settings): StreamName[];
  /** The streams that a model would run on, or none if it cannot. Without this, it needs all of its own. */
  streamsFor?(model: Model, available: StreamName[]): StreamName[];
  /** Whether a new model should measure motion with the encoder. */
  usesEncoder?(settings: Settings, streams: StreamName[]): boolean;
  framing(settings: Settings, streams: StreamName[], measuring?: Measuring): Framing;
  /** The feature matrix to export, where it is not simply the frames' values. */
  features?(set: TrainingSet, settings: Settings): FeatureRows;
  fit(set: TrainingSet, context: FitContext): Fitted<Parameters> | Promise<Fitted<Parameters>>;
  /** `streams` are those that the motion will have. */
  classifier(model: Model<Parameters>, streams: StreamName[]): Classifier;
  /** Throws unless the parameters have the form and the sizes that the rest of the model calls for. */
  check(model: Model): void;
}

/** What screens and commands know of a recipe. Its code loads only when it is used. */
export interface RecipeInfo {
  name: string;
  title: string;
  /** When to choose it, in one line. */
  advice: string;
  /** Whether a trial is a stretch of one activity, or one burst of motion. */
  capture: 'continuous' | 'burst';
  settings: SettingSpec[];
  /** Whether training can start from an existing model. */
  adapts: boolean;
  /** Whether one trial of one label is enough to learn from. */
  learnsFromOne?: boolean;
  /** Of the model files that it writes, if not 1. */
  version?: Model['version'];
  /** The code for models of this version. */
  load(version: number): Promise<{ recipe: Recipe }>;
}
