import type { Model } from '../model/model';
import type { FitContext, Measuring, TrainingSet } from '../model/recipe';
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
  }: Omit<Partial<FitContext>, 'settings' | 'base' | keyof Measuring>,
): Promise<Model> {
  const { settings, base, encoder, encoderOnly } = plan;
  const recipe = await loadRecipe(plan);
  const fitted = await recipe.fit(set, {
    settings,
    seed,
    base,
    encoder,
    encoderOnly,
    pool,
    onProgress,
    disposable,
  });
  const { parameters, figures, streams = set.streams, warnings = [] } = fitted;
  const recordings = new Set(set.examples.map((example) => example.trial)).size;
  return {
    format: 'kinemark-model',
    version: plan.version,
    recipe: plan.recipe,
    labels: set.labels,
    streams,
    settings,
    seed,
    unknownAbove: 1,
    parameters,
    ...(encoder && { encoder }),
    ...(fitted.encoderOnly && { encoderOnly: true }),
    training: { recordings, windows: set.examples.length, warnings, figures },
  };
}
