import { SIGNATURE_NAMES } from '../../features/encoder/encoder';
import { eigenvectorsOf } from '../../learning/pca';
import { fitScaling, scaled, type Scaling } from '../../learning/scaling';
import { dot, filled, range, rounded } from '../../math/arrays';
import { toRows, zeros, type Matrix } from '../../math/matrix';
import type { TrainingSet } from '../../model/recipe';
import { spreadOf, withinCovariance } from './covariance';
import { PRIOR_FACTORS, PRIOR_SHARED, SIGNATURE_VARIANCE } from './tuning';

/** How the features of one activity vary between people and phones: a covariance, as a few factors and a rest. */
export interface Variation {
  features: { name: string; loadings: number[]; variance: number }[];
}

export function learnVariation({ examples, labels }: TrainingSet, names: readonly string[]): Variation {
  const rows = examples.map(({ values }) => values);
  const scaling = fitScaling(rows);
  const targets = examples.map(({ target }) => target);
  const covariance = toRows(withinCovariance([spreadOf(scaled(rows, scaling), targets, labels.length)]));
  const spreads = covariance.map((row, j) => Math.sqrt(row[j]));
  const { values, vectors } = eigenvectorsOf(
    covariance.map((row, i) => row.map((value, j) => value / (spreads[i] * spreads[j]))),
  );
  return {
    features: names.map((name, j) => {
      const spread = spreads[j] * scaling.spreads[j];
      const loadings = range(PRIOR_FACTORS).map(
        (factor) => spread * Math.sqrt(values[factor]) * vectors[factor][j],
      );
      return { name, loadings: rounded(loadings, 2), variance: rounded([spread ** 2], 2)[0] };
    }),
  };
}

/** The covariance, in z-scores, of as many leading features as the variation knows. */
export function priorCovariance(
  variation: Variation,
  names: readonly string[],
  { spreads }: Scaling,
): Matrix {
  const known = new Map(variation.features.map((feature) => [feature.name, feature]));
  for (const name of SIGNATURE_NAMES)
    known.set(name, { name, loadings: filled(PRIOR_FACTORS, 0), variance: SIGNATURE_VARIANCE });
  const unknown = names.findIndex((name) => !known.has(name));
  const size = unknown < 0 ? names.length : unknown;
  const features = names.slice(0, size).map((name) => known.get(name)!);
  const prior = zeros(size, size);
  for (let i = 0; i < size; i++) {
    for (let j = 0; j <= i; j++) {
      const covariance =
        i === j ? features[i].variance : PRIOR_SHARED * dot(features[i].loadings, features[j].loadings);
      prior.data[i * size + j] = covariance / (spreads[i] * spreads[j]);
    }
  }
  return prior;
}
