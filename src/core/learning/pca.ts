import { EigenvalueDecomposition } from 'ml-matrix';
import { argmax, dot, orthogonalTo, range } from '../math/arrays';
import { fromRows, scatter, toRows, type Matrix } from '../math/matrix';
import { Random } from '../math/random';

/** The eigenvectors of a symmetric matrix as rows, greatest eigenvalue first, each with its largest entry positive. */
function eigenvectorsOf(symmetric: number[][]): { values: number[]; vectors: number[][] } {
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

const POWER_STEPS = 40;

/**
 * The first few of them, near enough for a picture, by power iteration. For two directions of 270 features, that
 * takes a small part of the time that finding them all does.
 */
export function leadingComponents(points: Matrix, count: number): Matrix {
  const rows = toRows(scatter(points));
  const random = new Random(1);
  const found: number[][] = [];
  while (found.length < count) {
    let vector = rows.map(() => random.normal());
    for (let step = 0; step < POWER_STEPS; step++) {
      const stretched = rows.map((row) => dot(row, vector));
      vector = orthogonalTo(found, stretched);
      const size = Math.hypot(...vector) * Math.sign(vector[argmax(vector.map(Math.abs))]) || 1;
      vector = vector.map((value) => value / size);
    }
    found.push(vector);
  }
  return fromRows(found);
}
