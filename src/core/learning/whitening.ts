import { zeros, type Matrix } from '../math/matrix';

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
      let rest = covariance[row + j];
      for (let k = 0, other = j * size; k < j; k++) rest -= factor[row + k] * factor[other + k];
      factor[row + j] = j < i ? rest / factor[j * size + j] : Math.sqrt(Math.max(rest, 1e-9));
    }
    data[row + i] = 1 / factor[row + i];
    for (let j = 0; j < i; j++) {
      const weight = factor[row + j] * data[row + i];
      for (let k = 0, other = j * size; k <= j; k++) data[row + k] -= weight * data[other + k];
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
