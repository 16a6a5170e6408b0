import type { JobKind } from '../../base/pool';
import { argmax, dot, range, sum } from '../../math/arrays';
import { Random } from '../../math/random';
import { Splitter, type Bag, type Split } from './splitter';
import { voteOf, type Tree } from './tree';

export interface GroveJob {
  /** Features × rows. */
  binned: Uint8Array;
  targets: Uint8Array;
  classes: number;
  /** One for each tree, so that a forest is the same however its trees are shared out. */
  seeds: number[];
}

export interface GrownTree {
  tree: Tree;
  /** The Gini impurity that each feature's splits removed. */
  gains: Float64Array;
  /** Its vote on each row that it was not grown on, and −1 for the others. */
  outOfBag: Int8Array;
}

function bootstrap(targets: Uint8Array, random: Random): Bag & { draws: Int32Array } {
  const draws = new Int32Array(targets.length);
  let size = 0;
  for (let i = 0; i < draws.length; i++) if (draws[random.below(draws.length)]++ === 0) size++;
  const bag = {
    rows: new Int32Array(size),
    labels: new Uint8Array(size),
    weights: new Int32Array(size),
    draws,
  };
  for (let row = 0, at = 0; row < draws.length; row++) {
    if (draws[row] === 0) continue;
    bag.rows[at] = row;
    bag.labels[at] = targets[row];
    bag.weights[at++] = draws[row];
  }
  return bag;
}

/** Moves the rows that go left to the front, and returns where the others begin. */
function partition(
  { rows, labels, weights }: Bag,
  from: number,
  to: number,
  column: Uint8Array,
  cut: number,
): number {
  let middle = from;
  for (let at = from; at < to; at++) {
    const row = rows[at];
    if (column[row] > cut) continue;
    const label = labels[at];
    const weight = weights[at];
    rows[at] = rows[middle];
    labels[at] = labels[middle];
    weights[at] = weights[middle];
    rows[middle] = row;
    labels[middle] = label;
    weights[middle++] = weight;
  }
  return middle;
}

function growTree({ binned, targets, classes }: GroveJob, seed: number, splitter: Splitter): GrownTree {
  const random = new Random(seed);
  const rows = targets.length;
  const order = range(binned.length / rows);
  const columns = order.map((feature) => binned.subarray(feature * rows, (feature + 1) * rows));
  const tries = Math.floor(Math.sqrt(order.length));
  const bag = bootstrap(targets, random);
  const tree: Tree = { features: [], cuts: [], rights: [] };
  const gains = new Float64Array(order.length);
  const totals = new Int32Array(classes);

  const pending = [{ from: 0, to: bag.rows.length, rightOf: -1 }];
  for (let node = 0; pending.length > 0; node++) {
    const { from, to, rightOf } = pending.pop()!;
    if (rightOf >= 0) tree.rights[rightOf] = node;
    totals.fill(0);
    for (let at = from; at < to; at++) totals[bag.labels[at]] += bag.weights[at];
    const label = argmax(totals);
    const total = sum(totals);
    const best: Split = { feature: 0, cut: label, purity: -Infinity };
    // Features are drawn without replacement, and one that is constant here does not use up a try.
    for (let drawn = 0, tried = 0; totals[label] < total && tried < tries && drawn < order.length; drawn++) {
      const pick = drawn + random.below(order.length - drawn);
      const feature = order[pick];
      order[pick] = order[drawn];
      order[drawn] = feature;
      if (splitter.consider(columns[feature], feature, bag, from, to, totals, best)) tried++;
    }
    tree.features.push(best.feature);
    tree.cuts.push(best.cut);
    tree.rights.push(0);
    if (best.purity === -Infinity) continue;
    gains[best.feature] += best.purity - dot(totals, totals) / total;
    const middle = partition(bag, from, to, columns[best.feature], best.cut);
    pending.push({ from: middle, to, rightOf: node }, { from, to: middle, rightOf: -1 });
  }

  const outOfBag = new Int8Array(rows);
  for (let row = 0; row < rows; row++)
    outOfBag[row] = bag.draws[row] === 0 ? voteOf(tree, binned, rows, row) : -1;
  return { tree, gains, outOfBag };
}

export function growTrees(job: GroveJob): GrownTree[] {
  const splitter = new Splitter(job.classes);
  return job.seeds.map((seed) => growTree(job, seed, splitter));
}

export const TREES_JOB: JobKind<GroveJob, GrownTree[]> = { name: 'trees', run: growTrees };
