import type { Figure } from '../../core/charts/figure';
import type { Evaluation } from '../../core/evaluation/evaluation';
import type { Settings } from '../../core/model/settings';
import type { Counts } from '../../core/recognition/readings';
import type { Recording, Span, StreamName } from '../../core/recording/recording';

/** Consecutive samples of one recording, timed from the recording's first. */
export type Chunk = Pick<Recording, 'time' | 'streams'>;

/** A `trial` trains models, a `test` is set aside to score them, and a `run` is a kept stretch of Live. */
export const ROLES = ['trial', 'test', 'run'] as const;
export type Role = (typeof ROLES)[number];

/** What a model made of a recording. */
export interface Decoding {
  modelName: string;
  /** Each set of repetitions is one, with its count. */
  segments: Span[];
  counts: Omit<Counts, 'repetitions'>;
}

/** All that is known of a stored recording but its samples, so that a list of thousands loads none. */
export interface RecordingEntry extends Omit<Recording, 'time' | 'streams'> {
  id: string;
  role: Role;
  status: 'recording' | 'complete' | 'interrupted';
  /** Recorded by press and hold. */
  gesture: boolean;
  seconds: number;
  samples: number;
  gaps: number;
  rateHz: number;
  streams: StreamName[];
  /** Milliseconds since 1970. */
  createdAt: number;
  changedAt: number;
  decoding?: Decoding;
  /** A run that its owner has neither kept nor discarded yet. It is in no list and no backup. */
  undecided?: boolean;
}

/** Everything needed to train a model again. */
export interface TrainingPlan {
  recipe: string;
  settings: Settings;
  recordingIds: string[];
  /** Labels in those recordings that the model is not to learn. */
  leftOut: string[];
  /** The model to start from. */
  baseId?: string;
}

export interface ModelEntry {
  id: string;
  name: string;
  recipe: string;
  labels: string[];
  createdAt: number;
  changedAt: number;
  /** An imported model has none. */
  plan?: TrainingPlan;
  /** Share of held-out windows that were right, once it has been scored. */
  accuracy?: number;
  /** Where its owner has moved the threshold for `unknown`. */
  unknownAbove?: number;
  /** Made by correcting another model. Further corrections replace it, and leave that other one alone. */
  corrected?: boolean;
}

export interface Scores {
  evaluation: Evaluation;
  /** The evaluation counts recordings by their places in these. */
  recordingIds: string[];
  testIds: string[];
  /** Milliseconds since 1970. */
  scoredAt: number;
}

/** A scoring's own charts. One that database version 1 stored also has a fold's twins of the model's. */
export const heldOutFigures = ({ evaluation }: Scores, ofModel: readonly Figure[]): Figure[] =>
  evaluation.figures.filter(({ id }) => !ofModel.some((own) => own.id === id));

/** The starter model ships with the app, and is not in the database. */
export const STARTER_ID = 'starter';

export function newId(): string {
  // randomUUID is missing on a page without HTTPS, where the simulator and imports still work.
  return [...crypto.getRandomValues(new Uint32Array(3))].map((part) => part.toString(36)).join('-');
}
