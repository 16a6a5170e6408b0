import { InputError } from '../base/errors';
import type { Mixture } from '../learning/hmm/mixture';
import { filled, range, toShares } from '../math/arrays';
import type { Model } from '../model/model';
import type { Classifier, Emissions } from '../model/recipe';
import { resolveSettings } from '../model/settings';
import { loadRecipe, recipeInfo } from '../recipes/catalog';
import { UNKNOWN } from '../recording/labels';

/** A model under the names and in the shapes of hmmlearn's `GMMHMM`. */
export interface HmmlearnModel {
  /** One for each state. */
  labels: string[];
  columns: string[];
  covariance_type: 'diag';
  startprob: number[];
  transmat: number[][];
  /** States × components, and then × columns. */
  weights: number[][];
  means: number[][][];
  covars: number[][][];
}

/** Throws, with the reason, for a model whose scores are not those of Gaussian mixtures. */
export function emissionsOf({ recipe, version }: Model, { emissions }: Classifier): Emissions {
  if (emissions) return emissions;
  throw new InputError(
    version < (recipeInfo(recipe).version ?? 1)
      ? `This ${recipe} model is from an earlier release, which scored windows by more than Gaussian mixtures, so hmmlearn cannot hold it. Train it again from its recordings.`
      : `A ${recipe} model does not score windows by Gaussian mixtures, so hmmlearn's GMMHMM cannot hold it. Train with gmm-hmm, pca-gmm-hmm or gaussian-hmm.`,
  );
}

// These shape the HMMs that judge whole trials.
const OF_TRIALS = ['label-states', 'label-gaussians'];

function warningsOf({ recipe, settings, unknownAbove }: Model, { hasBackground }: Classifier): string[] {
  const usual = resolveSettings(recipeInfo(recipe));
  const warnings = OF_TRIALS.filter((key) => settings[key] !== usual[key]).map(
    (key) =>
      `The export does not carry ${key}, which is for judging whole trials. Each window's label is the same without it.`,
  );
  if (hasBackground && unknownAbove !== 1)
    warnings.push(
      `hmmlearn cannot carry the threshold unknownAbove of ${unknownAbove}. Its path is that of a threshold of 1, as "predict --unknown-above 1" gives.`,
    );
  return warnings;
}

/** hmmlearn wants as many components in every state. */
function padded(mixture: Mixture, size: number, columns: number): Mixture {
  const nothing = { weight: 0, means: filled(columns, 0), variances: filled(columns, 1) };
  return range(size).map((place) => mixture[place] ?? nothing);
}

export async function toHmmlearn(model: Model): Promise<{ hmm: HmmlearnModel; warnings: string[] }> {
  const classifier = (await loadRecipe(model)).classifier(model, model.streams);
  const { columns, mixtures } = emissionsOf(model, classifier);
  const { chain, labelOfState } = classifier;
  const size = Math.max(...mixtures.map(({ length }) => length));
  const states = mixtures.map((mixture) => padded(mixture, size, columns.length));
  return {
    // A model file's shares are rounded, and hmmlearn checks that they add up.
    hmm: {
      labels: states.map((_, state) => model.labels[labelOfState?.[state] ?? state] ?? UNKNOWN),
      columns,
      covariance_type: 'diag',
      startprob: toShares(chain.start),
      transmat: chain.transitions.map(toShares),
      weights: states.map((mixture) => toShares(mixture.map(({ weight }) => weight))),
      means: states.map((mixture) => mixture.map(({ means }) => means)),
      covars: states.map((mixture) => mixture.map(({ variances }) => variances)),
    },
    warnings: warningsOf(model, classifier),
  };
}
