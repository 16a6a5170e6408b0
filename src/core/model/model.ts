import type { Figure } from '../charts/figure';
import type { Encoder } from '../features/encoder/encoder';
import type { StreamName } from '../recording/recording';
import type { Settings } from './settings';

/** Version 2 has an encoder. A model without one is still written as version 1, so that every release opens it. */
export const MODEL_VERSION = 2;

/** What one repetition of an activity is. */
export interface Cycle {
  label: string;
  /** Its usual length. */
  seconds: number;
  /** What each one counts for: 2 where it has a left half and a right, and its owner counts both. */
  worth: number;
  hasGravity: boolean;
  /** The mean repetition of each of a few trials. */
  templates: number[][];
}

/** A trained recognizer, as plain data that survives JSON. */
export interface Model<Parameters = unknown> {
  format: 'kinemark-model';
  version: 1 | typeof MODEL_VERSION;
  /** What its owner calls it. Training leaves this out. */
  name?: string;
  recipe: string;
  labels: string[];
  /** The streams it was trained on. Some recipes can do with fewer. */
  streams: StreamName[];
  settings: Settings;
  seed: number;
  /** Motion whose `novelty` is above this is `unknown`. Training sets 1; raise it to accept more. */
  unknownAbove: number;
  parameters: Parameters;
  /** What it measures motion with, besides its recipe's features. */
  encoder?: Encoder;
  /** For those of its activities whose repetitions are counted. */
  cycles?: Cycle[];
  training: {
    recordings: number;
    windows: number;
    /** Things worth telling whoever trained it, in plain words. */
    warnings: string[];
    figures: Figure[];
  };
}
