import fc from 'fast-check';
import { expect, test } from 'vitest';
import { worstDifference } from '../../../../support/close';
import { range, sum } from '../../math/arrays';
import { fromRows } from '../../math/matrix';
import { Random } from '../../math/random';
import { expectationOf } from './baum-welch';
import { ringChain, stickyChain } from './chain';
import { mixtureEmitter, seedMixture } from './mixture-training';
import { quickMixtures } from './quick-mixtures';

const upTo = (max) => fc.integer({ min: 1, max });

const numbersOf = ({ counts, emissions }) => [
  counts.start,
  counts.transitions,
  emissions
    .flat()
    .map(({ weight, means, variances }) => [
      weight,
      ...[...means, ...variances].map((value) => weight * value),
    ]),
];

test('a quick step is the exact one, to single precision', () => {
  const lengths = fc.array(fc.integer({ min: 20, max: 150 }), { minLength: 1, maxLength: 4 });
  const property = fc.property(
    upTo(5),
    upTo(4),
    upTo(11),
    lengths,
    fc.boolean(),
    (states, size, columns, some, ring) => {
      const random = new Random(sum(some));
      const all = [...some, 0, 1];
      const points = fromRows(
        range(sum(all)).map((i) => range(columns).map(() => (i % 40 > 15 ? 2 : 0) + random.normal())),
      );
      const emissions = range(states).map((state) =>
        seedMixture(points, Math.max(1, size - (state % 2)), 0.3, random),
      );
      const model = { ...(ring ? ringChain : stickyChain)(states, 0.8), emissions };
      const exact = expectationOf(mixtureEmitter(points, 0.3), all)(model);
      const step = quickMixtures(points, all, { states, size, varianceFloor: 0.3 });
      const quick = step(model);
      expect(quick.logLikelihood / exact.logLikelihood).toBeCloseTo(1, 6);
      expect(worstDifference(numbersOf(quick), numbersOf(exact))).toBeLessThan(1e-3);
      expect(step(model)).toEqual(quick);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 40 });
});

test('a point far from the only state that it can be in leaves everything finite', () => {
  const emissions = [0, 1000].map((mean) => [{ weight: 1, means: [mean], variances: [1] }]);
  const step = quickMixtures(fromRows([[1000], [1000], [0]]), [3], { states: 2, size: 1, varianceFloor: 1 });
  expect(JSON.stringify(step({ ...ringChain(2, 0.5), emissions }))).not.toContain('null');
});
