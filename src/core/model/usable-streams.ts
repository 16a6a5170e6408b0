import type { StreamName } from '../recording/recording';
import type { Model } from './model';
import type { Recipe } from './recipe';

/** The streams that a model would run on, or none if it cannot. */
export function usableStreams(model: Model, recipe: Recipe, available: StreamName[]): StreamName[] {
  if (recipe.streamsFor) return recipe.streamsFor(model, available);
  return model.streams.every((name) => available.includes(name)) ? model.streams : [];
}
