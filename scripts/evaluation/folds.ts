import type { Encoder } from '../../src/core/features/encoder/encoder';
import type { Model } from '../../src/core/model/model';
import { UNKNOWN } from '../../src/core/recording/labels';
import { corpus, OTHER, type Entry } from '../starter/corpus';
import { encoderOf, starterOf } from '../starter/model';
import { FOLDS, foldWithout, heldOut, networksOf } from '../starter/runs';

export const MOVING_ABOUT = ['walking', 'running', 'jumping', 'cycling'];

/** Other motion is right unless it is taken for a way of moving about. */
export function isFair({ fair }: Entry, label: string): boolean {
  if (fair.includes(label === UNKNOWN ? OTHER : label)) return true;
  return fair[0] === OTHER && !MOVING_ABOUT.includes(label);
}

export interface Fold {
  /** A starter, and its encoder. */
  model: Model;
  encoder: Encoder;
  /** The recordings that they were trained without. */
  entries: Entry[];
}

async function load(): Promise<Fold[]> {
  const networks = await networksOf(FOLDS);
  const all = await corpus();
  return networks.map(encoderOf).map((encoder, place) => ({
    model: starterOf(encoder),
    encoder,
    entries: heldOut(FOLDS[place], all),
  }));
}

let loaded: Promise<Fold[]> | undefined;

export const folds = (): Promise<Fold[]> => (loaded ??= load());

/** An encoder that has seen nothing of this set. */
export async function encoderWithout(set: string): Promise<Encoder> {
  return encoderOf((await networksOf(FOLDS))[FOLDS.indexOf(foldWithout(set))]);
}
