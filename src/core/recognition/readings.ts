import type { Figure } from '../charts/figure';
import type { Interval, RepetitionSet, Span } from '../recording/recording';

export interface LabelScore {
  label: string;
  /** From 0 to 1. */
  score: number;
}

/** The verdict on one window, or on one burst of motion. */
export interface Reading extends Interval {
  /** One of the model's labels, or `unknown`. */
  label: string;
  confidence: number;
  /** How far the motion is from anything learned. 1 is the threshold that held-out data gave. */
  novelty: number;
}

export interface Counts {
  steps: number;
  jumps: number;
  /** For each of the model's activities that repeats. A model that has learned none may have no such field. */
  repetitions?: Record<string, number>;
}

export interface LiveReading extends Reading {
  /** Every label of the model, likeliest first. */
  ranking: LabelScore[];
  /** Totals since the run began. */
  counts: Counts;
  /** The latest set of repetitions so far, once there has been one. */
  set?: RepetitionSet;
  /** Steps a minute just now, or 0. */
  cadence: number;
  /** Charts of this one reading, for recipes that have them. */
  figures?: Figure[];
}

/** A stretch of one label, with what was counted in it, where anything was. */
export type Segment = Span & { steps?: number; jumps?: number };

export interface Prediction {
  name: string;
  label: string;
  /** Every label of the model, likeliest first. */
  ranking: LabelScore[];
  windows: Reading[];
  /** A set of repetitions is one segment, with its count. */
  segments: Segment[];
  counts: Counts;
  /** Steps a minute while stepping, or 0. */
  cadence: number;
  /** The commonest label among the windows. It can differ from `label` where a recipe scores whole trials. */
  majority: string;
  warnings: string[];
  figures: Figure[];
}
