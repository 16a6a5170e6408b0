import { InputError } from '../base/errors';
import { loadRecipe } from '../recipes/catalog';
import type { Interval, Recording } from '../recording/recording';
import { planFor, type PlanOptions } from './plan';
import { trainingSetOf } from './training-set';
import { trialsOf } from './trials';

export interface FeatureRow extends Interval {
  /** A place among the recordings given. */
  recording: number;
  /** Empty for an unlabelled window. */
  label: string;
  values: ArrayLike<number>;
}

export interface FeatureTable {
  names: string[];
  rows: FeatureRow[];
}

/** What a recipe measures, without the encoder: one row for each window. */
export async function featureTable(
  recordings: readonly Recording[],
  options: PlanOptions = {},
): Promise<FeatureTable> {
  const plan = await planFor(recordings, { ...options, encoder: null });
  const recipe = await loadRecipe(plan);
  const trials = await trialsOf(recordings, plan);
  const windows = trials.flatMap(({ recording, frames, labels }) =>
    frames.map(({ start, end }, i) => ({ recording, start, end, label: labels[i] ?? '' })),
  );
  if (windows.length === 0) throw new InputError('No recording is long enough to hold one window.');
  const set = trainingSetOf(
    trials.map((trial) => ({ ...trial, labels: trial.labels.map(() => '') })),
    plan,
  );
  const { names, rows } = recipe.features?.(set, plan.settings) ?? {
    names: recipe.framing(plan.settings, plan.streams).names,
    rows: set.examples.map((example) => example.values),
  };
  if (names.length === 0)
    throw new InputError(`The recipe ${plan.recipe} has no windows, and so no feature matrix.`);
  return { names, rows: windows.map((window, i) => ({ ...window, values: rows[i] })) };
}
