import { scratch } from '../../../kernels/workspace';
import { filled, range, rounded, toShares } from '../../math/arrays';
import { zeros, type Matrix } from '../../math/matrix';
import type { Random } from '../../math/random';
import { kMeans } from '../k-means';
import type { Emitter } from './baum-welch';
import { CACHED_ROWS, scoreMixtures, type Gaussian, type Mixture, type MixtureScores } from './mixture';

/**
 * Mixtures × Gaussians, each fitted to the points as weighed by its shares times its mixture's `scales`, and with the
 * sum of those as its weight. One that no point falls to has no means.
 */
function weightedGaussians(
  { rows, columns, data }: Matrix,
  { shares, size }: Pick<MixtureScores, 'shares' | 'size'>,
  scales: Matrix,
  varianceFloor: number,
): Gaussian[][] {
  const count = scales.columns;
  const width = 2 * columns + 1;
  const space = scratch(8 * (CACHED_ROWS * (columns + count * size + count) + count * size * width));
  const moments = space.doubles(count * size * width);
  const inputs = [data, shares, scales.data].map((all) => ({ all, each: all.length / rows }));
  const blocks = inputs.map(({ each }) => space.doubles(CACHED_ROWS * each));
  for (let first = 0; first < rows; first += CACHED_ROWS) {
    const end = Math.min(first + CACHED_ROWS, rows);
    inputs.forEach(({ all, each }, i) => blocks[i].set(all.subarray(first * each, end * each)));
    space.kernels.weightedMoments(
      blocks[0],
      end - first,
      columns,
      blocks[1],
      blocks[2],
      count,
      size,
      moments,
    );
  }
  const gaussianAt = (first: number): Gaussian => {
    const gaussian: Gaussian = { weight: moments[first], means: [], variances: [] };
    for (let at = first + 1; gaussian.weight > 0 && at <= first + columns; at++) {
      const mean = moments[at] / gaussian.weight;
      gaussian.means.push(mean);
      gaussian.variances.push(Math.max(moments[at + columns] / gaussian.weight - mean * mean, varianceFloor));
    }
    return gaussian;
  };
  return range(count).map((mixture) => range(size).map((g) => gaussianAt((mixture * size + g) * width)));
}

function normalised(mixture: Mixture): Mixture {
  const weights = toShares(mixture.map((gaussian) => gaussian.weight));
  return mixture.map((gaussian, g) => ({ ...gaussian, weight: weights[g] }));
}

/** A Gaussian that no point fell to keeps its place with no weight, and a mixture that none fell to is kept whole. */
export function refitted(mixture: Mixture, fitted: readonly Gaussian[]): Mixture {
  if (fitted.every(({ weight }) => weight === 0)) return mixture;
  return normalised(
    mixture.map((before, g) => (fitted[g].weight > 0 ? fitted[g] : { ...before, weight: 0 })),
  );
}

/** No variance falls under the floor. Clamping keeps each step a maximum, so the likelihood still never falls. */
export function mixtureEmitter(points: Matrix, varianceFloor: number): Emitter<Mixture[]> {
  let latest: MixtureScores | undefined;
  return (mixtures) => {
    const scores = (latest = scoreMixtures(mixtures, points, latest));
    const refit = (states: Matrix): Mixture[] => {
      const { totals } = scores;
      for (let i = 0; i < totals.length; i++) totals[i] = states.data[i] / totals[i];
      const fitted = weightedGaussians(points, scores, { ...states, data: totals }, varianceFloor);
      return mixtures.map((mixture, state) => refitted(mixture, fitted[state]));
    };
    return { logScores: scores.logScores, refit };
  };
}

/** A first guess at a mixture of up to `count` Gaussians, from k-means. */
export function seedMixture(points: Matrix, count: number, varianceFloor: number, random: Random): Mixture {
  if (points.rows === 0)
    return [{ weight: 1, means: filled(points.columns, 0), variances: filled(points.columns, 1) }];
  const { nearest } = kMeans(points, count, random);
  const shares = new Float64Array(points.rows * count);
  nearest.forEach((centre, row) => (shares[row * count + centre] = 1));
  const whole = zeros(points.rows, 1);
  whole.data.fill(1);
  const [gaussians] = weightedGaussians(points, { shares, size: count }, whole, varianceFloor);
  return normalised(gaussians.filter(({ weight }) => weight > 0));
}

export function roundedMixture(mixture: Mixture): Mixture {
  return mixture.map(({ weight, means, variances }) => ({
    weight: rounded([weight])[0],
    means: rounded(means),
    variances: rounded(variances),
  }));
}
