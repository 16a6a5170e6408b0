import { expect, test } from 'vitest';
import { range } from '../../math/arrays';
import { fromRows } from '../../math/matrix';
import { Random } from '../../math/random';
import { spreadOf, withinCovariance } from './covariance';

test("the covariance is about each label's own mean", () => {
  const points = fromRows([[0, 0], [2, 4], [10, 12], [12, 8]]); // prettier-ignore
  expect([...withinCovariance([spreadOf(points, [0, 0, 1, 1], 2)]).data]).toEqual([1, 0, 0, 4]);
});

test('parts join to the covariance of the whole, even where one is empty or lacks a label', () => {
  const random = new Random(1);
  const targets = range(1500).map((i) => (i < 100 ? 2 : i % 2));
  const points = fromRows(
    targets.map((label, i) => range(5).map((j) => label * j + i / 500 + random.normal())),
  );
  const parts = [range(1500).slice(0, 700), [], range(1500).slice(700)];
  const joined = withinCovariance(parts.map((rows) => spreadOf(points, targets, 3, rows)));
  withinCovariance([spreadOf(points, targets, 3)]).data.forEach((value, i) =>
    expect(joined.data[i]).toBeCloseTo(value, 4),
  );
});
