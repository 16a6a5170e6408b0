import { roundUp, scratch } from '../../kernels/workspace';
import { sum } from '../math/arrays';
import { BLOCK_ROWS, pickRows, rowOf, zeros, type Matrix, type Points } from '../math/matrix';
import type { Random } from '../math/random';

export interface Assignment {
  /** Each point's centre. */
  nearest: Int32Array;
  squaredDistances: Float32Array;
}

const MOST_ITERATIONS = 50;
const SETTLED_SHARE = 1e-4;

export function assign({ rows, columns, data }: Matrix, centres: Matrix): Assignment {
  const count = roundUp(centres.rows, 4);
  const block = Math.min(BLOCK_ROWS, rows);
  const space = scratch(4 * (block * (columns + 2) + columns * count));
  const points = space.floats(block * columns);
  const transposed = space.floats(columns * count).fill(Infinity);
  const nearest = space.integers(block);
  const distances = space.floats(block);
  for (let c = 0; c < centres.rows; c++) {
    for (let d = 0; d < columns; d++) transposed[d * count + c] = centres.data[c * centres.columns + d];
  }
  const result = { nearest: new Int32Array(rows), squaredDistances: new Float32Array(rows) };
  for (let first = 0; first < rows; first += block) {
    const height = Math.min(block, rows - first);
    points.set(data.subarray(first * columns, (first + height) * columns));
    space.kernels.nearestCentres(points, height, columns, transposed, count, nearest, distances);
    result.nearest.set(nearest.subarray(0, height), first);
    result.squaredDistances.set(distances.subarray(0, height), first);
  }
  return result;
}

/** k-means++: each further centre is a point drawn in proportion to its squared distance from those so far. */
function seedCentres(points: Matrix, count: number, random: Random): Matrix {
  const chosen = [random.below(points.rows)];
  const least = new Float32Array(points.rows).fill(Infinity);
  while (chosen.length < count) {
    const { squaredDistances } = assign(points, pickRows(points, chosen.slice(-1)));
    for (let i = 0; i < least.length; i++) least[i] = Math.min(least[i], squaredDistances[i]);
    let rest = random.uniform() * sum(least);
    let row = 0;
    while (row < points.rows - 1 && (rest -= least[row]) > 0) row++;
    chosen.push(row);
  }
  return pickRows(points, chosen);
}

/** The mean of each group's points. A group with no points keeps its row of `fallback`, or zeros. */
export function groupMeans(
  points: Points,
  groupOf: ArrayLike<number>,
  groups: number,
  fallback?: Matrix,
): Matrix {
  const { rows, columns, data } = points;
  const means = zeros(groups, columns);
  const sums = means.data;
  const sizes = new Float64Array(groups);
  for (let i = 0; i < rows; i++) {
    sizes[groupOf[i]]++;
    for (let d = 0, to = groupOf[i] * columns; d < columns; d++) sums[to + d] += data[i * columns + d];
  }
  sizes.forEach((size, group) => {
    if (size > 0) for (let d = 0; d < columns; d++) sums[group * columns + d] /= size;
    else if (fallback) sums.set(rowOf(fallback, group), group * columns);
  });
  return means;
}

export function kMeans(points: Matrix, count: number, random: Random): Assignment & { centres: Matrix } {
  let centres = seedCentres(points, count, random);
  let assignment = assign(points, centres);
  for (let iteration = 0; iteration < MOST_ITERATIONS; iteration++) {
    const before = sum(assignment.squaredDistances);
    centres = groupMeans(points, assignment.nearest, count, centres);
    assignment = assign(points, centres);
    if (before - sum(assignment.squaredDistances) <= SETTLED_SHARE * before) break;
  }
  return { centres, ...assignment };
}
