import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PLAIN_KERNELS } from '../plain';
import { roughWorkspace } from './rough';

const space = roughWorkspace(2 ** 23);
const [left, right, result] = [2 ** 17, 2 ** 19, 2 ** 17].map((length) => space.floats(length));
const upTo = (max) => fc.integer({ min: 1, max });

test('a rough product is close to the exact one at any size, transposed, batched and accumulated', () => {
  const flags = { flipA: fc.boolean(), flipB: fc.boolean(), accumulate: fc.boolean() };
  const sizes = fc.record({
    m: upTo(37),
    n: fc.oneof(upTo(70), fc.constant(530)),
    k: upTo(300),
    count: upTo(2),
    ...flags,
  });
  const property = fc.property(sizes, ({ m, n, k, count, flipA, flipB, accumulate }) => {
    const cSize = (m + 1) * (n + 3);
    [left.subarray(0, count * m * k), right.subarray(0, k * n), result.subarray(0, count * cSize)].forEach(
      (values, place) => values.forEach((_, i) => (values[i] = Math.sin(place + i * i))),
    );
    const a = { data: left, row: flipA ? 1 : k, column: flipA ? m : 1 };
    const b = { data: right, row: flipB ? 1 : n, column: flipB ? k : 1 };
    const product = { m, n, k, a, b, accumulate, batch: { count, a: m * k, c: cSize } };
    const exact = result.slice(0, count * cSize);
    PLAIN_KERNELS.multiply({ ...product, c: { data: exact, row: n + 3 } });
    space.kernels.multiply({ ...product, c: { data: result, row: n + 3 } });
    const worst = exact.reduce((most, value, i) => Math.max(most, Math.abs(value - result[i])), 0);
    expect(worst).toBeLessThan(6e-4 * Math.sqrt(k));
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('the greatest sums do not overflow, a faint row is as exact as a strong one, and a NaN is passed on', () => {
  const k = 256;
  [-1e6, 1e-9, 0, NaN].forEach((value, row) => left.fill(value, row * k, (row + 1) * k));
  const [a, b] = [{ data: left, row: k, column: 1 }, { data: right.fill(1, 0, k), row: 1, column: 1 }]; // prettier-ignore
  space.kernels.multiply({ m: 4, n: 1, k, a, b, c: { data: result, row: 1 } });
  expect([result[0] / -1e6, result[1] / 1e-9, result[2], result[3]]).toEqual([
    expect.closeTo(k, 3),
    expect.closeTo(k, 3),
    0,
    NaN,
  ]);
});
