import { scratch } from '../../../kernels/workspace';
import { filled, range, rounded, toShares } from '../../math/arrays';
import { BLOCK_ROWS, zeros, type Matrix } from '../../math/matrix';
import type { Random } from '../../math/random';
import { kMeans } from '../k-means';
import type { Emitter } from './baum-welch';
import { scoreMixtures, type Gaussian, type Mixture } from './mixture';

// Skipping shares this small spares most of the work, and moves no mean in its tenth digit.
const LEAST_SHARE = 1e-13;

/** The Gaussian for each column of `shares`, with the column's sum as its weight. An empty one has no means. */
function weightedGaussians(points: Matrix, shares: Matrix, varianceFloor: number): Gaussian[] {
  const { rows, columns } = points;
  const count = shares.columns;
  const space = scratch(8 * (BLOCK_ROWS * (columns + count) + 2 * columns * count));
  const block = space.doubles(BLOCK_ROWS * columns);
  const blockShares = space.doubles(BLOCK_ROWS * count);
  const sums = space.doubles(count * columns);
  const squares = space.doubles(count * columns);
  const weights = new Float64Array(count);
  for (let first = 0; first < rows; first += BLOCK_ROWS) {
    const end = Math.min(first + BLOCK_ROWS, rows);
    block.set(points.data.subarray(first * columns, end * columns));
    blockShares.set(shares.data.subarray(first * count, end * count));
    space.kernels.weightedMoments(block, end - first, columns, blockShares, count, sums, squares);
    for (let at = 0; at < (end - first) * count;)
      for (let g = 0; g < count; g++) weights[g] += blockShares[at++];
  }
  return Array.from(weights, (weight, g) => {
    const gaussian: Gaussian = { weight, means: [], variances: [] };
    for (let at = g * columns; weight > 0 && at < (g + 1) * columns; at++) {
      const mean = sums[at] / weight;
      gaussian.means.push(mean);
      gaussian.variances.push(Math.max(squares[at] / weight - mean * mean, varianceFloor));
    }
    return gaussian;
  });
}

function normalised(mixture: Mixture): Mixture {
  const weights = toShares(mixture.map((gaussian) => gaussian.weight));
  return mixture.map((gaussian, g) => ({ ...gaussian, weight: weights[g] }));
}

/** No variance falls under the floor. Clamping keeps each step a maximum, so the likelihood still never falls. */
export function mixtureEmitter(points: Matrix, varianceFloor: number): Emitter<Mixture[]> {
  return (mixtures) => {
    const { logScores, shares } = scoreMixtures(mixtures, points);
    const refit = (states: Matrix): Mixture[] => {
      const { data } = shares;
      for (let i = 0, at = 0; i < states.data.length; i++) {
        for (const end = at + mixtures[i % mixtures.length].length; at < end; at++) {
          const share = states.data[i] > LEAST_SHARE ? data[at] * states.data[i] : 0;
          data[at] = share > LEAST_SHARE ? share : 0;
        }
      }
      const fitted = weightedGaussians(points, shares, varianceFloor);
      return mixtures.map((mixture) => {
        const gaussians = fitted.splice(0, mixture.length);
        if (gaussians.every(({ weight }) => weight === 0)) return mixture;
        return normalised(
          gaussians.map((gaussian, g) => (gaussian.weight > 0 ? gaussian : { ...mixture[g], weight: 0 })),
        );
      });
    };
    return { logScores, refit };
  };
}

/** A first guess at a mixture of up to `count` Gaussians, from k-means. */
export function seedMixture(points: Matrix, count: number, varianceFloor: number, random: Random): Mixture {
  if (points.rows === 0)
    return [{ weight: 1, means: filled(points.columns, 0), variances: filled(points.columns, 1) }];
  const { nearest } = kMeans(points, count, random);
  const shares = zeros(points.rows, count);
  for (const row of range(points.rows)) shares.data[row * count + nearest[row]] = 1;
  return normalised(weightedGaussians(points, shares, varianceFloor).filter(({ weight }) => weight > 0));
}

export function roundedMixture(mixture: Mixture): Mixture {
  return mixture.map(({ weight, means, variances }) => ({
    weight: rounded([weight])[0],
    means: rounded(means),
    variances: rounded(variances),
  }));
}
