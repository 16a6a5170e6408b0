import { filled, range, sum } from '../../math/arrays';
import {
  BLOCK_ROWS,
  rowOf,
  scatter,
  singles,
  zeros,
  type Floats,
  type Matrix,
  type Points,
} from '../../math/matrix';

/** How some points lie about their labels' means. Parts can be joined, so no point is gone through twice. */
export interface Spread {
  counts: number[];
  means: Matrix;
  /** The sum of the residuals' outer products. */
  products: Matrix;
}

function addInto(sums: Float64Array, values: Floats, weight = 1): void {
  for (let j = 0; j < sums.length; j++) sums[j] += weight * values[j];
}

function differenceInto(into: Floats, a: Floats, b: Float64Array, weight = 1): void {
  for (let j = 0; j < into.length; j++) into[j] = weight * (a[j] - b[j]);
}

export function spreadOf(
  points: Points,
  targets: readonly number[],
  labels: number,
  rows = range(points.rows),
): Spread {
  const { columns } = points;
  const counts = filled(labels, 0);
  const means = zeros(labels, columns);
  for (const row of rows) counts[targets[row]]++;
  for (const row of rows) addInto(rowOf(means, targets[row]), rowOf(points, row), 1 / counts[targets[row]]);
  const products = zeros(columns, columns);
  // A block at a time, since all the residuals would take as much memory as the points.
  const block = singles(Math.min(rows.length, BLOCK_ROWS), columns);
  for (let first = 0; first < rows.length; first += BLOCK_ROWS) {
    const some = rows.slice(first, first + BLOCK_ROWS);
    some.forEach((row, i) => differenceInto(rowOf(block, i), rowOf(points, row), rowOf(means, targets[row])));
    addInto(products.data, scatter({ ...block, rows: some.length }).data);
  }
  return { counts, means, products };
}

/** The covariance of all the parts' points about their label's mean over all of them. */
export function withinCovariance(parts: readonly Spread[]): Matrix {
  const { rows: labels, columns } = parts[0].means;
  const counts = range(labels).map((label) => sum(parts.map((part) => part.counts[label])));
  const offsets = singles(parts.length * labels, columns);
  counts.forEach((count, label) => {
    const mean = new Float64Array(columns);
    for (const part of parts) addInto(mean, rowOf(part.means, label), part.counts[label] / (count || 1));
    parts.forEach((part, place) => {
      const into = rowOf(offsets, place * labels + label);
      differenceInto(into, rowOf(part.means, label), mean, Math.sqrt(part.counts[label]));
    });
  });
  const covariance = zeros(columns, columns);
  for (const { data } of [scatter(offsets), ...parts.map(({ products }) => products)])
    addInto(covariance.data, data, 1 / sum(counts));
  return covariance;
}
