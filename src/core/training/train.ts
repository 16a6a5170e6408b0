import { InputError } from '../base/errors';
import type { Pool } from '../base/pool';
import { within, type OnProgress } from '../base/progress';
import { MODEL_VERSION, type Model } from '../model/model';
import type { FitContext, FitProgress } from '../model/recipe';
import { loadRecipe } from '../recipes/catalog';
import { UNKNOWN } from '../recording/labels';
import { labelsOf, type Recording } from '../recording/recording';
import {
  keepCommonest,
  labelCounts,
  planFor,
  trainingSetOf,
  trialsOf,
  type Plan,
  type PlanOptions,
  type Trial,
} from './trials';

export const DEFAULT_SEED = 42;

export interface TrainOptions extends PlanOptions {
  seed?: number;
  pool?: Pool;
  onProgress?: OnProgress<FitProgress>;
}

/** Refuses when there is nothing to tell apart, and warns of activities that are left out. */
export function requireEnough(
  recordings: readonly Recording[],
  trials: readonly Trial[],
  plan: Plan,
): string[] {
  const usable = labelCounts(trials).map(([label]) => label);
  const recorded = new Set(recordings.flatMap(labelsOf));
  const length =
    plan.settings.window === undefined ? '' : ` A trial needs ${plan.settings.window} s without a gap.`;
  const warnings = [...recorded]
    .filter((label) => label !== UNKNOWN && !usable.includes(label))
    .map((label) => `The recordings of "${label}" are too short to learn from.${length}`);
  if (usable.length >= (plan.base ? 1 : 2)) return warnings;
  if (warnings.length > 0) throw new InputError(`${warnings[0]} Record a longer one.`);
  if (usable.length === 0) throw new InputError('No recording has a label. Label two activities to train.');
  throw new InputError(`Only "${usable[0]}" has recordings. Record one more activity to train.`);
}

export async function fitModel(
  trials: readonly Trial[],
  plan: Plan,
  { seed = DEFAULT_SEED, pool, onProgress, disposable }: Omit<Partial<FitContext>, 'settings'>,
): Promise<Model> {
  const { settings, base } = plan;
  const set = trainingSetOf(trials, plan);
  const recipe = await loadRecipe(plan.recipe);
  const fitted = await recipe.fit(set, { settings, seed, base, pool, onProgress, disposable });
  const { parameters, figures, streams = set.streams, warnings = [] } = fitted;
  const recordings = new Set(set.examples.map((example) => example.trial)).size;
  return {
    format: 'kinemark-model',
    version: MODEL_VERSION,
    recipe: plan.recipe,
    labels: set.labels,
    streams,
    settings,
    seed,
    unknownAbove: 1,
    parameters,
    training: { recordings, windows: set.examples.length, warnings, figures },
  };
}

/** The same recordings, settings and seed give the same model, byte for byte. */
export async function train(recordings: readonly Recording[], options: TrainOptions = {}): Promise<Model> {
  const { onProgress } = options;
  const plan = await planFor(recordings, options);
  const all = await trialsOf(recordings, plan, within(onProgress, 0, 0.3));
  const leftOut = requireEnough(recordings, all, plan);
  const trials = keepCommonest(all, plan);
  const model = await fitModel(trials, plan, { ...options, onProgress: within(onProgress, 0.3, 1) });
  const lonely = labelCounts(trials)
    .filter(([label]) => trials.filter((trial) => trial.labels.includes(label)).length === 1)
    .map(([label]) => `"${label}" has only one trial. Record another, so that it is learned more reliably.`);
  model.training.warnings.unshift(...plan.warnings, ...leftOut, ...lonely);
  onProgress?.({ stage: 'Done', share: 1 });
  return model;
}
