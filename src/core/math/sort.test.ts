import fc from 'fast-check';
import { expect, test } from 'vitest';
import { sortInto } from './sort';

test('sorts as the built-in sort does, with ties, outliers and constants', () => {
  const value = fc.oneof(fc.double({ min: -1e9, max: 1e9, noNaN: true }), fc.integer({ min: -2, max: 2 }));
  const property = fc.property(fc.array(value, { minLength: 1, maxLength: 300, size: 'max' }), (values) => {
    const signal = Float64Array.from(values, (number) => number + 0);
    expect(sortInto(new Float64Array(signal.length), signal)).toEqual(signal.toSorted());
  });
  fc.assert(property, { seed: 1, numRuns: 200, examples: [[[3, 3, 3]]] });
});
