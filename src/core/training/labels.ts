// Which labels there is enough of to learn, and what to say of the others.
import { InputError } from '../base/errors';
import { groupBy } from '../math/arrays';
import { recipeInfo } from '../recipes/catalog';
import { UNKNOWN } from '../recording/labels';
import { labelsOf, type Recording } from '../recording/recording';
import type { Plan } from './plan';
import type { Trial } from './trials';

/** Labels with their numbers of frames, commonest first. */
export function labelCounts(trials: readonly Trial[]): [label: string, frames: number][] {
  const labels = trials.flatMap((trial) => trial.labels.filter((label) => label !== null));
  const groups = [...groupBy(labels, (label) => label)];
  return groups.map(([label, { length }]): [string, number] => [label, length]).sort((a, b) => b[1] - a[1]);
}

/** Unlabels all but the commonest labels, where the recipe has a `labels` setting. */
export function keepCommonest(trials: Trial[], { settings }: Plan, judgedBy = trials): Trial[] {
  const counts = labelCounts(judgedBy);
  const dropped = new Set<string | null>(
    counts.slice(Number(settings.labels ?? Infinity)).map(([label]) => label),
  );
  return trials.map((trial) => ({
    ...trial,
    labels: trial.labels.map((label) => (dropped.has(label) ? null : label)),
  }));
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
  if (usable.length >= (plan.base || recipeInfo(plan.recipe).learnsFromOne ? 1 : 2)) return warnings;
  const remedy =
    usable.length === 0 && recipeInfo(plan.recipe).capture !== 'burst'
      ? 'Record longer ones, or for short movements use the recipe for gestures (--recipe template).'
      : 'Record a longer one.';
  if (warnings.length > 0) throw new InputError(`${warnings[0]} ${remedy}`);
  if (usable.length === 0) throw new InputError('No recording has a label. Label two activities to train.');
  throw new InputError(`Only "${usable[0]}" has recordings. Record one more activity to train.`);
}

/** A warning for each label that only one trial has, where the recipe needs more. */
export function warnOfSingleTrials(trials: readonly Trial[], plan: Plan): string[] {
  if (recipeInfo(plan.recipe).learnsFromOne) return [];
  return labelCounts(trials)
    .filter(([label]) => trials.filter((trial) => trial.labels.includes(label)).length === 1)
    .map(([label]) => `"${label}" has only one trial. Record another, so that it is learned more reliably.`);
}
