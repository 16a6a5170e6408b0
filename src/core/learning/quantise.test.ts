import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dequantise, quantise, quantisedLength } from './quantise';

test('a weight comes back within a fiftieth of the largest in its block', () => {
  const lists = fc.array(fc.double({ min: -50, max: 50, noNaN: true }), { maxLength: 200, size: 'max' });
  const property = fc.property(lists, (weights) => {
    const text = quantise(weights);
    const restored = dequantise(text);
    expect([text.length, restored.length]).toEqual([quantisedLength(weights.length), weights.length]);
    weights.forEach((weight, i) => {
      const block = weights.slice(i - (i % 64), i - (i % 64) + 64);
      expect(Math.abs(restored[i] - weight)).toBeLessThanOrEqual(Math.max(1e-3, ...block.map(Math.abs)) / 50);
    });
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

test('the text of saved models keeps its meaning', () => {
  expect([...dequantise('8fgeA+')]).toEqual([0, 1, -1, -31, 31]);
});

test('a weight too large to hold is refused', () => {
  expect(() => quantise([0, 100])).toThrow('A weight of 100 cannot be quantised.');
});
