import type { Encoder } from '../../src/core/features/encoder/encoder';
import type { Model } from '../../src/core/model/model';
import { UNKNOWN } from '../../src/core/recording/labels';
import { calibrationsFrom, guessesOf, type Guesses } from './calibration';
import { corpus, OTHER, type Entry } from './corpus';
import { starterOf } from './model';
import { encodersOf, heldOut } from './runs';

export const MOVING_ABOUT = ['walking', 'running', 'jumping', 'cycling'];

/** The people set's rule: other motion is right unless it is taken for a way of moving about. */
export function isFair({ fair }: Entry, label: string): boolean {
  if (fair.includes(label === UNKNOWN ? OTHER : label)) return true;
  return fair[0] === OTHER && !MOVING_ABOUT.includes(label);
}

/** What a run's starter made of the recordings that it had not seen, of those that have a right answer. */
export function guessesOfRun(encoder: Encoder, held: readonly Entry[]): Guesses[] {
  const model = starterOf(encoder);
  return held
    .filter(({ scored }) => scored)
    .map((entry) => guessesOf(model, entry.recording, (label) => isFair(entry, label)));
}

export interface Stranger {
  model: Model;
  /** The recordings that it was trained without. */
  entries: Entry[];
}

/** A starter for each of these runs. */
export async function strangers(runs: readonly string[]): Promise<Stranger[]> {
  const all = await corpus();
  return (await encodersOf(runs)).map((encoder, place) => ({
    model: starterOf(encoder),
    entries: heldOut(runs[place], all),
  }));
}

/** Each is calibrated on the people that the others held out. */
export function withCalibration(folds: readonly Stranger[]): Stranger[] {
  const guesses = folds.map(({ model, entries }) => guessesOfRun(model.encoder!, entries));
  return folds.map(({ model, entries }, fold) => ({
    model: starterOf(model.encoder!, calibrationsFrom(guesses.filter((_, other) => other !== fold).flat())),
    entries,
  }));
}
