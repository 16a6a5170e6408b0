import { roundUp, scratch } from '../../../kernels/workspace';
import { BLOCK_ROWS, zeros, type Matrix } from '../../math/matrix';

/** One diagonal Gaussian of a mixture. */
export interface Gaussian {
  weight: number;
  means: number[];
  variances: number[];
}

/** What one state emits. The weights sum to 1. */
export type Mixture = Gaussian[];

export interface MixtureScores {
  /** Points × mixtures: the log density. */
  logScores: Matrix;
  /** Points × all Gaussians in order: each one's share of its own mixture's density. */
  shares: Matrix;
}

// A Gaussian this many nats behind the best of its mixture adds less than a double can hold.
const LOST_NATS = 37;

/** Points × Gaussians: the log of each one's weight times its density. */
function gaussianLogDensities(gaussians: Gaussian[], { rows, columns, data }: Matrix): Matrix {
  const count = gaussians.length;
  const even = roundUp(count, 2);
  const block = Math.min(BLOCK_ROWS, roundUp(rows, 4));
  const space = scratch(8 * (block * (columns + even) + 2 * columns * even));
  const points = space.doubles(block * columns);
  const means = space.doubles(columns * even);
  const weights = space.doubles(columns * even);
  const exponents = space.doubles(block * even);
  const peaks = Float64Array.from(gaussians, (gaussian, g) => {
    let peak = Math.log(gaussian.weight);
    for (let d = 0; d < columns; d++) {
      means[d * even + g] = gaussian.means[d];
      weights[d * even + g] = -0.5 / gaussian.variances[d];
      peak -= 0.5 * Math.log(2 * Math.PI * gaussian.variances[d]);
    }
    return peak;
  });
  const result = zeros(rows, count);
  for (let first = 0; first < rows; first += block) {
    const height = Math.min(block, rows - first);
    points.set(data.subarray(first * columns, (first + height) * columns));
    space.kernels.gaussianScores(points, roundUp(height, 4), columns, means, weights, even, exponents);
    for (let i = 0, at = first * count; i < height; i++) {
      for (let g = 0; g < count; g++) result.data[at++] = peaks[g] + exponents[i * even + g];
    }
  }
  return result;
}

export function scoreMixtures(mixtures: readonly Mixture[], points: Matrix): MixtureScores {
  const shares = gaussianLogDensities(mixtures.flat(), points);
  const logScores = zeros(points.rows, mixtures.length);
  const { data } = shares;
  for (let i = 0, first = 0; i < logScores.data.length; i++) {
    const end = first + mixtures[i % mixtures.length].length;
    let best = -Infinity;
    for (let at = first; at < end; at++) if (data[at] > best) best = data[at];
    let total = 0;
    for (let at = first; at < end; at++) {
      const behind = best - data[at];
      total += data[at] = behind === 0 ? 1 : behind < LOST_NATS ? Math.exp(-behind) : 0;
    }
    if (total > 1) for (let at = first; at < end; at++) data[at] /= total;
    logScores.data[i] = total === 1 ? best : best + Math.log(total);
    first = end;
  }
  return { logScores, shares };
}
