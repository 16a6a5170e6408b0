import fc from 'fast-check';
import { expect, test } from 'vitest';
import { fromRows } from '../math/matrix';
import { TimeWarping } from './time-warping';

const POINTS = 5;
const RULES = { band: 2, stall: 0.3, missing: 1, missingCost: 0.7 };

/** The cheapest of every path from (i, j) on. */
function cheapest(a, b, i, j) {
  if (i >= POINTS || j >= POINTS || Math.abs(i - j) > RULES.band) return () => Infinity;
  const gap = (a[i] - b[j]) ** 2;
  const left = 2 * (POINTS - 1) - i - j;
  const onward = Math.min(
    left <= RULES.missing ? left * RULES.missingCost : Infinity,
    cheapest(a, b, i + 1, j + 1)(true),
    cheapest(a, b, i + 1, j)(false),
    cheapest(a, b, i, j + 1)(false),
  );
  return (isDiagonal) => onward + (isDiagonal ? 2 * gap : gap + RULES.stall);
}

test('the distance is that of the cheapest path, or Infinity over the limit', () => {
  const warping = new TimeWarping(POINTS, RULES);
  const sequence = fc.array(fc.integer({ min: -3, max: 3 }), { minLength: POINTS, maxLength: POINTS });
  const property = fc.property(sequence, sequence, (a, b) => {
    const expected = cheapest(a, b, 0, 0)(true) / (2 * POINTS);
    const [first, second] = [a, b].map((values) => fromRows(values.map((value) => [value])));
    expect(warping.distance(first, second, expected - 0.01)).toBe(Infinity);
    expect(warping.distance(first, second, expected + 0.01)).toBeCloseTo(expected);
  });
  fc.assert(property, { seed: 1 });
});
