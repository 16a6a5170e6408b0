import { Matrix } from 'ml-matrix';
import { expect, test } from 'vitest';
import { worstDifference } from '../../../support/close';
import { range } from '../math/arrays';
import { fromRows, toRows } from '../math/matrix';
import { Random } from '../math/random';
import { kMeans } from './k-means';
import { leadingComponents, principalComponents } from './pca';
import { fitScaling, scaled } from './scaling';
import { packTriangle, unpackTriangle, whitenerOf } from './whitening';

const random = new Random(1);

test('a whitener turns its covariance into the identity, and so does its leading corner', () => {
  const root = new Matrix(range(6).map(() => range(9).map(() => random.normal())));
  const covariance = root.mmul(root.transpose());
  const packed = packTriangle(whitenerOf(fromRows(covariance.to2DArray())), 6);
  for (const size of [6, 3]) {
    const whitener = new Matrix(toRows(unpackTriangle(packed, size)));
    const result = whitener.mmul(covariance.subMatrix(0, size - 1, 0, size - 1)).mmul(whitener.transpose());
    expect(worstDifference(result.to2DArray(), Matrix.eye(size).to2DArray())).toBeLessThan(1e-10);
  }
});

test.each([principalComponents, leadingComponents])('%o follows the long axis first', (components) => {
  const points = range(2000)
    .map(() => [5 * random.normal(), random.normal()])
    .map(([a, b]) => [0.6 * a - 0.8 * b, 0.8 * a + 0.6 * b]);
  expect(worstDifference(components(fromRows(points), 2).data, [0.6, 0.8, 0.8, -0.6])).toBeLessThan(0.02);
});

test('k-means finds clusters that are well apart', () => {
  const points = fromRows(range(1500).map((i) => [10 * (i % 3) + random.normal(), random.normal()]));
  const centres = toRows(kMeans(points, 3, random).centres).sort((a, b) => a[0] - b[0]);
  expect(worstDifference(centres, [0, 0, 10, 0, 20, 0])).toBeLessThan(0.2);
});

test('z-scoring leaves a constant column at zero', () => {
  const rows = [
    [1, 7],
    [3, 7],
  ];
  expect(toRows(scaled(rows, fitScaling(rows)))).toEqual([
    [-1, 0],
    [1, 0],
  ]);
});
