import { roundUp, scratch } from '../../../kernels/workspace';
import { zeros, type Matrix } from '../../math/matrix';

/** One diagonal Gaussian of a mixture. */
export interface Gaussian {
  weight: number;
  means: number[];
  variances: number[];
}

/** What one state emits. The weights sum to 1. */
export type Mixture = Gaussian[];

/** Points go through the kernels this many at a time, which stay in the processor's cache. */
export const CACHED_ROWS = 128;

export interface MixtureScores {
  /** Points × mixtures: the log density. */
  logScores: Matrix;
  /** Points × mixtures × `size`: each Gaussian's part of its mixture's density, out of that mixture's total. */
  shares: Float64Array;
  totals: Float64Array;
  /** Every mixture is padded to this even number of Gaussians. */
  size: number;
}

/** Arrays of the right sizes from an earlier result can be handed in to be overwritten. */
export function scoreMixtures(
  mixtures: readonly Mixture[],
  points: Matrix,
  reuse?: MixtureScores,
): MixtureScores {
  const { rows, columns } = points;
  const count = mixtures.length;
  const size = roundUp(Math.max(...mixtures.map(({ length }) => length)), 2);
  const slots = count * size;
  const block = Math.min(CACHED_ROWS, roundUp(rows, 4));
  const space = scratch(8 * (block * (columns + slots + 2 * count) + (2 * columns + 1) * slots));
  const [means, weights, peaks] = [columns * slots, columns * slots, slots].map((length) =>
    space.doubles(length),
  );
  const [some, values, bests, sums] = [columns, slots, count, count].map((width) =>
    space.doubles(block * width),
  );
  peaks.fill(-Infinity);
  mixtures.forEach((mixture, place) => {
    mixture.forEach(({ weight, means: own, variances }, g) => {
      const slot = place * size + g;
      peaks[slot] = Math.log(weight) - 0.5 * columns * Math.log(2 * Math.PI);
      for (let d = 0; d < columns; d++) {
        means[d * slots + slot] = own[d];
        weights[d * slots + slot] = -0.5 / variances[d];
        peaks[slot] -= 0.5 * Math.log(variances[d]);
      }
    });
  });

  const result =
    reuse?.size === size
      ? reuse
      : {
          logScores: zeros(rows, count),
          shares: new Float64Array(rows * slots),
          totals: new Float64Array(rows * count),
          size,
        };
  const { data } = result.logScores;
  for (let first = 0; first < rows; first += block) {
    const height = Math.min(block, rows - first);
    some.set(points.data.subarray(first * columns, (first + height) * columns));
    space.kernels.gaussianScores(some, roundUp(height, 4), columns, means, weights, peaks, slots, values);
    space.kernels.mixtureShares(values, height, count, size, bests, sums);
    result.shares.set(values.subarray(0, height * slots), first * slots);
    result.totals.set(sums.subarray(0, height * count), first * count);
    for (let i = 0; i < height * count; i++)
      data[first * count + i] = bests[i] + (sums[i] === 1 ? 0 : Math.log(sums[i]));
  }
  return result;
}
