import type { Figure } from '../charts/figure';
import type { StoredEncoder } from '../features/encoder/encoder';
import type { StreamName } from '../recording/recording';
import type { Settings } from './settings';

/** Only the default recipe has changed since version 1. The others still write that, so that every release opens them. */
export const MODEL_VERSION = 3;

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
  version: 1 | 2 | typeof MODEL_VERSION;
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
  encoder?: StoredEncoder;
  /** It has no use for those features, so they are not measured. */
  encoderOnly?: boolean;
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
