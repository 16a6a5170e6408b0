import { expect, test } from 'vitest';
import { runJob } from '../../jobs/catalog';
import { argmax, range } from '../../math/arrays';
import { Random } from '../../math/random';
import { mean } from '../../math/statistics';
import { binRows, findEdges } from './bins';
import { forestVotes, growForest } from './forest';
import { Splitter } from './splitter';

/** The class is whether the first two features have the same sign. The other two are noise. */
function quadrants(count, seed) {
  const random = new Random(seed);
  const rows = range(count).map(() => range(4).map(() => random.normal()));
  return { rows, targets: Uint8Array.from(rows, ([x, y]) => Number(x * y > 0)) };
}

test('learns what no single cut can, and credits the features that matter', async () => {
  const { rows, targets } = quadrants(1500, 1);
  const { forest, importances, outOfBagVotes } = await growForest(rows, targets, {
    classes: 2,
    trees: 30,
    seed: 1,
  });
  const fresh = quadrants(500, 2);
  const right = forestVotes(forest, fresh.rows, 2).map((votes, i) =>
    Number(argmax(votes) === fresh.targets[i]),
  );
  expect(mean(right)).toBeGreaterThan(0.95);
  expect(importances[0] + importances[1]).toBeGreaterThan(0.75);
  expect(outOfBagVotes[0][0]).toBeGreaterThan(0.8);
});

test('out-of-bag votes on labels that are noise are at chance, though every tree fits its own rows', async () => {
  const { rows } = quadrants(1000, 1);
  const { outOfBagVotes } = await growForest(rows, quadrants(1000, 9).targets, {
    classes: 2,
    trees: 20,
    seed: 1,
  });
  expect(Math.abs(outOfBagVotes[0][0] - 0.5)).toBeLessThan(0.06);
});

test('is the same forest when its trees are spread over a pool', async () => {
  const { rows, targets } = quadrants(5100, 1);
  const jobs = [];
  const pool = { size: 3, run: (job) => (jobs.push(job), runJob(structuredClone(job))) };
  const options = { classes: 2, trees: 12, seed: 4 };
  expect(await growForest(rows, targets, { ...options, pool })).toEqual(
    await growForest(rows, targets, options),
  );
  expect(jobs.length).toBeGreaterThan(1);
});

test('a split has the least Gini impurity of all cuts', () => {
  for (const seed of range(30)) {
    const random = new Random(seed);
    const rows = range(25).map(() => ({
      bin: random.below(256),
      label: random.below(3),
      weight: 1 + random.below(3),
    }));
    const countsOf = (some) =>
      range(3).map((label) => some.reduce((n, row) => n + (row.label === label ? row.weight : 0), 0));
    const impurityOf = (some) => {
      const total = countsOf(some).reduce((a, b) => a + b);
      return (
        total && total * (1 - countsOf(some).reduce((squares, count) => squares + (count / total) ** 2, 0))
      );
    };
    const after = (cut) =>
      impurityOf(rows.filter(({ bin }) => bin <= cut)) + impurityOf(rows.filter(({ bin }) => bin > cut));
    const bag = {
      rows: range(25),
      labels: rows.map(({ label }) => label),
      weights: rows.map(({ weight }) => weight),
    };
    const best = { purity: -Infinity };
    new Splitter(3).consider(
      rows.map(({ bin }) => bin),
      0,
      bag,
      0,
      25,
      countsOf(rows),
      best,
    );
    expect(after(best.cut)).toBeCloseTo(Math.min(...range(256).map(after)), 9);
  }
});

test('few values get a bin each, and many fill all the bins evenly', () => {
  const few = [[3], [1], [2], [2]];
  expect([...binRows(few, findEdges(few))]).toEqual([2, 0, 1, 1]);
  const many = range(1024).map((i) => [i]);
  expect([...binRows(many, findEdges(many))]).toEqual(many.map(([i]) => i >> 2));
});
