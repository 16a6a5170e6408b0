import type { Figure } from '../../core/charts/figure';
import type { Evaluation } from '../../core/evaluation/evaluation';
import type { Settings } from '../../core/model/settings';
import type { Counts } from '../../core/recognition/readings';
import type { Recording, Span, StreamName } from '../../core/recording/recording';
import type { Stretch } from '../../core/recording/stretches';

/** Consecutive samples of one recording, timed from the recording's first. */
export type Chunk = Pick<Recording, 'time' | 'streams'>;

/** A `trial` trains models, a `test` is set aside to score them, and a `run` is a kept stretch of Live. */
export const ROLES = ['trial', 'test', 'run'] as const;
export type Role = (typeof ROLES)[number];

/** What a model made of a recording. A run's is its record, written as it went. */
export interface Decoding {
  modelName: string;
  /** Each set of repetitions is one, with its count. */
  segments: Stretch[];
  counts: Omit<Counts, 'repetitions'>;
  gestures?: Span[];
  /** Its `standing` is the starter's, which covers sitting too. */
  vagueStanding?: boolean;
}

/** What the stored values are multiplied by. `acc` is for every stream but the gyroscope's. */
export interface Scale {
  acc: number;
  gyro: number;
  time: number;
}

export const AS_STORED: Scale = { acc: 1, gyro: 1, time: 1 };

/** All that is known of a stored recording but its samples, so that a list of thousands loads none. */
export interface RecordingEntry extends Omit<Recording, 'time' | 'streams'> {
  id: string;
  role: Role;
  /** On a run, the corrections of its activities. */
  spans: Stretch[];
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
  /** On a run. `unknown` says that it was no gesture. */
  gestureCorrections?: Span[];
  /** A trial that Live learns from. */
  taught?: boolean;
  /** The id of the chosen model that it was also taught to. */
  taughtTo?: string;
  /** A trial that a correction cut from a run. `start` is its first sample, on the run's clock. */
  corrects?: { runId: string; start: number };
  /** A correction of its units, made after it was imported. */
  scale?: Scale;
  /** The size of each unit that its file was read in, in m/s², rad/s and seconds. */
  readAs?: Partial<Scale>;
}

/** Changes whenever a recording's samples do: a run grows, and units can be corrected. */
export const samplesKey = ({ id, samples, scale }: RecordingEntry) =>
  `${id}/${samples}${scale ? `/${scale.acc}/${scale.gyro}/${scale.time}` : ''}`;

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
  /** How many of the recordings that it learned from were simulated. */
  madeUp?: number;
  /** It learned from someone who has since withdrawn. */
  learnedFromWithdrawn?: boolean;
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

/** A model that is worked out from the taught trials, and is in no list. */
export const isLearnedId = (id: string) => id.startsWith('learned-');

/** The id of the run that a recording becomes when it is put on the timeline. */
export const timelineIdOf = (recordingId: string) => `${recordingId}-timeline`;

export function newId(): string {
  // randomUUID is missing on a page without HTTPS, where the simulator and imports still work.
  return [...crypto.getRandomValues(new Uint32Array(3))].map((part) => part.toString(36)).join('-');
}
