import type { StreamName } from '../recording/recording';
import type { Model } from './model';
import type { Recipe } from './recipe';

/** The streams that a model would run on, or none if it cannot. */
export function usableStreams(model: Model, recipe: Recipe, available: StreamName[]): StreamName[] {
  const missing = model.streams.findIndex((name) => !available.includes(name));
  if (missing < 0) return model.streams;
  return recipe.copesWithFewerStreams ? model.streams.slice(0, missing) : [];
}
