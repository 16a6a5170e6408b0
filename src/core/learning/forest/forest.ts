import { runAll, type Pool } from '../../base/pool';
import { filled, range, sum, toShares } from '../../math/arrays';
import { Random } from '../../math/random';
import { binRows, findEdges } from './bins';
import { growTrees, TREES_JOB, type GrownTree } from './grow';
import { voteOf, type Tree } from './tree';

export interface Forest {
  edges: number[][];
  trees: Tree[];
}

export interface ForestOptions {
  classes: number;
  trees: number;
  seed: number;
  pool?: Pool;
  onShare?: (share: number) => void;
}

export interface GrownForest {
  forest: Forest;
  /** Each feature's share of the impurity removed. */
  importances: number[];
  /** True class × voted class: the shares of the votes cast by trees on rows that they were not grown on. */
  outOfBagVotes: number[][];
}

const TREES_A_JOB = 5;
const ROWS_WORTH_A_POOL = 5000;

export async function growForest(
  rows: readonly ArrayLike<number>[],
  targets: Uint8Array,
  { classes, trees, seed, pool, onShare }: ForestOptions,
): Promise<GrownForest> {
  const edges = findEdges(rows);
  const binned = binRows(rows, edges);
  const random = new Random(seed);
  const seeds = range(trees).map(() => random.below(2 ** 31));
  const jobs = range(Math.ceil(trees / TREES_A_JOB)).map(() => ({
    binned,
    targets,
    classes,
    seeds: seeds.splice(0, TREES_A_JOB),
  }));
  const report = (done: number) => onShare?.(done / jobs.length);
  let groves: GrownTree[][];
  if (pool && pool.size > 1 && rows.length > ROWS_WORTH_A_POOL)
    groves = await runAll(pool, TREES_JOB, jobs, report);
  else groves = jobs.map((job, done) => (report(done), growTrees(job)));

  const grown = groves.flat();
  const votes = range(classes).map(() => filled(classes, 0));
  for (const { outOfBag } of grown) {
    for (let row = 0; row < targets.length; row++)
      if (outOfBag[row] >= 0) votes[targets[row]][outOfBag[row]]++;
  }
  return {
    forest: { edges, trees: grown.map(({ tree }) => tree) },
    importances: toShares(edges.map((_, feature) => sum(grown.map(({ gains }) => gains[feature])))),
    outOfBagVotes: votes.map(toShares),
  };
}

/** Rows × classes: the share of the trees that vote for each. */
export function forestVotes(
  { edges, trees }: Forest,
  rows: readonly ArrayLike<number>[],
  classes: number,
): number[][] {
  const binned = binRows(rows, edges);
  const votes = rows.map(() => filled(classes, 0));
  for (const tree of trees) {
    for (let row = 0; row < rows.length; row++) votes[row][voteOf(tree, binned, rows.length, row)]++;
  }
  return votes.map(toShares);
}
