import { EigenvalueDecomposition } from 'ml-matrix';
import { argmax, range } from '../math/arrays';
import { fromRows, scatter, toRows, type Matrix } from '../math/matrix';

/** The eigenvectors of a symmetric matrix as rows, greatest eigenvalue first, each with its largest entry positive. */
export function eigenvectorsOf(symmetric: number[][]): { values: number[]; vectors: number[][] } {
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(symmetric, {
    assumeSymmetric: true,
  });
  const order = range(symmetric.length).sort((a, b) => realEigenvalues[b] - realEigenvalues[a]);
  const vectors = order.map((place) => {
    const vector = eigenvectorMatrix.getColumn(place);
    const sign = Math.sign(vector[argmax(vector.map(Math.abs))]);
    return vector.map((value) => sign * value);
  });
  return { values: order.map((place) => realEigenvalues[place]), vectors };
}

/** The directions in which centred points vary most, one to a row. */
export function principalComponents(points: Matrix, count: number): Matrix {
  return fromRows(eigenvectorsOf(toRows(scatter(points))).vectors.slice(0, count));
}
