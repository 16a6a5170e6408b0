import { zeros, type Matrix } from '../math/matrix';

/** In two sums, so that neither waits on the other. */
function dotWithin(values: Float64Array, a: number, b: number, length: number): number {
  let even = length % 2 === 0 ? 0 : values[a + length - 1] * values[b + length - 1];
  let odd = 0;
  for (let k = 1; k < length; k += 2) {
    even += values[a + k - 1] * values[b + k - 1];
    odd += values[a + k] * values[b + k];
  }
  return even + odd;
}

/**
 * The lower-triangular matrix that turns points with this covariance into points with the identity: the inverse of
 * its Cholesky factor. Being triangular, its leading corner whitens any leading part of the features by itself.
 */
export function whitenerOf({ rows: size, data: covariance }: Matrix): Matrix {
  const factor = new Float64Array(size * size);
  const inverse = zeros(size, size);
  const { data } = inverse;
  for (let i = 0; i < size; i++) {
    const row = i * size;
    for (let j = 0; j <= i; j++) {
      const rest = covariance[row + j] - dotWithin(factor, row, j * size, j);
      factor[row + j] = j < i ? rest / factor[j * size + j] : Math.sqrt(Math.max(rest, 1e-9));
    }
    data[row + i] = 1 / factor[row + i];
    for (let j = 0; j < i; j += 2) {
      const weight = factor[row + j] * data[row + i];
      const next = j + 1 < i ? factor[row + j + 1] * data[row + i] : 0;
      for (let k = 0, other = j * size; k <= j + 1; k++)
        data[row + k] -= weight * data[other + k] + next * data[other + size + k];
    }
  }
  return inverse;
}

/** The rows of a lower triangle, one after another. */
export function packTriangle({ columns, data }: Matrix, size: number): number[] {
  return Array.from({ length: size }, (_, i) => [...data.subarray(i * columns, i * columns + i + 1)]).flat();
}

/** The leading corner of a packed triangle. */
export function unpackTriangle(packed: readonly number[], size: number): Matrix {
  const matrix = zeros(size, size);
  for (let i = 0, at = 0; i < size; i++)
    for (let j = 0; j <= i; j++) matrix.data[i * size + j] = packed[at++];
  return matrix;
}
