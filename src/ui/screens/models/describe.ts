import { recipeInfo } from '../../../core/recipes/catalog';
import type { ModelEntry } from '../../../platform/storage/entries';
import { dateAndTime } from '../../format';
import { STARTER } from '../../stores/library';

export function describeModel(model: ModelEntry): string {
  if (model === STARTER) return 'Comes with the app, and works in a hand or a pocket';
  return `${recipeInfo(model.recipe).title} · ${model.plan ? '' : 'imported · '}${dateAndTime(model.createdAt)}`;
}
