import fc from 'fast-check';
import { expect, test } from 'vitest';
import { nearestRank } from './steps';

test('the nearest rank is the value that sorting puts there', () => {
  const values = fc.array(fc.oneof(fc.nat(3), fc.integer(), fc.constant(Infinity)), {
    minLength: 1,
    maxLength: 60,
  });
  const property = fc.property(values, fc.nat(100), (some, percent) => {
    const sorted = Float64Array.from(some).sort();
    expect(nearestRank(some, percent / 100)).toBe(sorted[Math.round((percent / 100) * (some.length - 1))]);
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
