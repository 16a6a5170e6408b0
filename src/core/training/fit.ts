import { MODEL_VERSION, type Model } from '../model/model';
import type { FitContext, TrainingSet } from '../model/recipe';
import { loadRecipe } from '../recipes/catalog';
import type { Plan } from './plan';

export const DEFAULT_SEED = 42;

/** Has the plan's recipe learn a training set, and wraps what it learned as a model. */
export async function fitModel(
  set: TrainingSet,
  plan: Plan,
  {
    seed = DEFAULT_SEED,
    pool,
    onProgress,
    disposable,
  }: Omit<Partial<FitContext>, 'settings' | 'base' | 'encoder'>,
): Promise<Model> {
  const { settings, base, encoder } = plan;
  const recipe = await loadRecipe(plan.recipe);
  const fitted = await recipe.fit(set, { settings, seed, base, encoder, pool, onProgress, disposable });
  const { parameters, figures, streams = set.streams, warnings = [] } = fitted;
  const recordings = new Set(set.examples.map((example) => example.trial)).size;
  return {
    format: 'kinemark-model',
    version: encoder ? MODEL_VERSION : 1,
    recipe: plan.recipe,
    labels: set.labels,
    streams,
    settings,
    seed,
    unknownAbove: 1,
    parameters,
    ...(encoder && { encoder }),
    training: { recordings, windows: set.examples.length, warnings, figures },
  };
}
