import type { Figure } from '../charts/figure';
import type { StreamName } from '../recording/recording';
import type { Settings } from './settings';

export const MODEL_VERSION = 1;

/** A trained recognizer, as plain data that survives JSON. */
export interface Model<Parameters = unknown> {
  format: 'kinemark-model';
  version: typeof MODEL_VERSION;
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
  training: {
    recordings: number;
    windows: number;
    /** Things worth telling whoever trained it, in plain words. */
    warnings: string[];
    figures: Figure[];
  };
}
