import { zeros, type Matrix } from '../../../math/matrix';

/** The leading corner of a lower triangle that is stored row after row. */
export function unpackTriangle(packed: readonly number[], size: number): Matrix {
  const matrix = zeros(size, size);
  for (let i = 0, at = 0; i < size; i++)
    for (let j = 0; j <= i; j++) matrix.data[i * size + j] = packed[at++];
  return matrix;
}
