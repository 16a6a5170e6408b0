import fc from 'fast-check';
import { expect, test } from 'vitest';
import { PLAIN_KERNELS } from './plain';
import { Workspace } from './workspace';

const spaces = [new Workspace(2 ** 22), new Workspace(2 ** 22, 'plain')];

/** Runs one kernel in both workspaces on the same made-up numbers, and compares the arrays that it returns. */
function expectTwinsAgree(sizes, run, tolerance) {
  const property = fc.property(fc.record(sizes), fc.integer({ min: 1, max: 1e6 }), (size, seed) => {
    const [fast, plain] = spaces.map((space) => {
      space.clear();
      let state = seed;
      const noisy = (array) => {
        for (let i = 0; i < array.length; i++)
          array[i] = (state = (state * 48271) % 2147483647) / 2 ** 29 - 2;
        return array;
      };
      const make = { space, floats: (n) => noisy(space.floats(n)), doubles: (n) => noisy(space.doubles(n)) };
      return run(space.kernels, size, make).flatMap((array) => [...array]);
    });
    const off = fast.filter(
      (value, i) => !(Math.abs(value - plain[i]) <= tolerance * (1 + Math.abs(plain[i]))),
    );
    expect(off).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
}

const upTo = (max) => fc.integer({ min: 1, max });
const fours = (max) => upTo(max).map((n) => 4 * n);

test('the fast workspace really runs WebAssembly', () => {
  expect(spaces[0].kernels).not.toBe(PLAIN_KERNELS);
  expect(spaces[1].kernels).toBe(PLAIN_KERNELS);
});

test('the plain product is the textbook one', () => {
  const c = { data: new Float32Array(4), row: 2 };
  const a = { data: Float32Array.of(1, 2, 3, 4, 5, 6), row: 3, column: 1 };
  const b = { data: Float32Array.of(7, 8, 9, 10, 11, 12), row: 2, column: 1 };
  PLAIN_KERNELS.multiply({ m: 2, n: 2, k: 3, a, b, c });
  expect([...c.data]).toEqual([58, 64, 139, 154]);
});

test('products agree at any size, transposed, batched and accumulated, and leave the rest alone', () => {
  const flags = { flipA: fc.boolean(), flipB: fc.boolean(), accumulate: fc.boolean() };
  expectTwinsAgree(
    {
      m: upTo(19),
      n: fc.oneof(
        upTo(140),
        upTo(8).map((n) => 16 * n),
      ),
      k: upTo(600),
      count: upTo(3),
      ...flags,
    },
    (kernels, { m, n, k, count, flipA, flipB, accumulate }, { floats }) => {
      const a = { data: floats(count * m * k), row: flipA ? 1 : k, column: flipA ? m : 1 };
      const b = { data: floats(k * n), row: flipB ? 1 : n, column: flipB ? k : 1 };
      const c = { data: floats(count * (m + 1) * (n + 3)), row: n + 3 };
      kernels.multiply({ m, n, k, a, b, c, accumulate, batch: { count, a: m * k, c: (m + 1) * (n + 3) } });
      return [c.data];
    },
    2e-4,
  );
});

test('products agree when the rows of the result overlap, as in a convolution', () => {
  expectTwinsAgree(
    { m: upTo(11), row: upTo(9), width: upTo(4), k: upTo(12) },
    (kernels, { m, row, width, k }, { floats }) => {
      const n = row * width;
      const c = { data: floats(m * row + n), row };
      const [a, b] = [
        { data: floats(m * k), row: k, column: 1 },
        { data: floats(k * n), row: n, column: 1 },
      ];
      kernels.multiply({ m, n, k, a, b, c, accumulate: true });
      return [c.data];
    },
    1e-5,
  );
});

test('Gaussian scores, their shares and their statistics agree', () => {
  expectTwinsAgree(
    { count: fours(5), d: upTo(19), mixtures: upTo(3), size: upTo(3).map((n) => 2 * n) },
    (kernels, { count, d, mixtures, size }, { doubles }) => {
      const g = mixtures * size;
      const [points, values, moments] = [doubles(count * d), doubles(count * g), doubles(g * (2 * d + 1))];
      const [bests, totals, scales] = [1, 2, 3].map(() => doubles(count * mixtures));
      const peaks = doubles(g).fill(-Infinity, 1, 2);
      kernels.gaussianScores(points, count, d, doubles(d * g), doubles(d * g), peaks, g, values);
      kernels.mixtureShares(values, count, mixtures, size, bests, totals);
      kernels.weightedMoments(points, count, d, values, scales, mixtures, size, moments);
      return [values, bests, totals, moments];
    },
    1e-12,
  );
});

test('nearest centres agree', () => {
  expectTwinsAgree(
    { count: upTo(30), d: upTo(7), centres: fours(5) },
    (kernels, { count, d, centres }, { floats, space }) => {
      const [nearest, distances] = [space.integers(count), floats(count)];
      kernels.nearestCentres(floats(count * d), count, d, floats(d * centres), centres, nearest, distances);
      return [nearest, distances];
    },
    1e-5,
  );
});

test('biases, rectifiers and Adam agree', () => {
  expectTwinsAgree(
    { rows: upTo(5), columns: fours(4), rectify: fc.boolean() },
    (kernels, { rows, columns, rectify }, { floats, space }) => {
      const n = rows * columns;
      const [values, gradient, sums, weights, first] = [
        floats(n),
        floats(n),
        floats(columns),
        floats(n),
        floats(n),
      ];
      const second = space.floats(n).fill(0.5);
      kernels.addBias(values, rows, columns, floats(columns), rectify);
      kernels.biasGradient(gradient, values, rows, columns, sums, rectify);
      const masked = gradient.slice();
      kernels.adam(weights, gradient, first, second, n, 0.1);
      return [values, masked, gradient, sums, weights, first, second];
    },
    1e-5,
  );
});

test('LSTM cells agree, forward and backward', () => {
  expectTwinsAgree(
    { rows: upTo(4), units: fours(3), gain: upTo(30) },
    (kernels, { rows, units, gain }, { floats }) => {
      const gates = floats(4 * rows * units);
      gates.set(gates.map((value) => gain * value));
      const [before, cell, hidden, hiddenGradient, cellGradient] = [1, 2, 3, 4, 5].map(() =>
        floats(rows * units),
      );
      kernels.lstmForward(gates, before, cell, hidden, rows, units);
      const activations = gates.slice();
      kernels.lstmBackward(gates, before, cell, hiddenGradient, cellGradient, rows, units);
      return [activations, cell, hidden, gates, cellGradient];
    },
    3e-5,
  );
});
