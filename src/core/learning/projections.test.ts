import { expect, test } from 'vitest';
import { worstDifference } from '../../../support/close';
import { range } from '../math/arrays';
import { fromRows, toRows } from '../math/matrix';
import { Random } from '../math/random';
import { kMeans } from './k-means';
import { leadingComponents, principalComponents } from './pca';
import { fitScaling, scaled } from './scaling';

const random = new Random(1);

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
