import { groupBy, range } from '../../math/arrays';
import type { Random } from '../../math/random';
import type { Example } from '../../model/recipe';

export interface Balancing {
  /** The examples of one epoch, in the order to learn them. */
  draw(): Example[];
  /** How much each label's examples count in the loss. */
  weights?: number[];
  /** For each label: its windows, and what they count for in an epoch. */
  before: number[];
  after: number[];
}

export function balancing(
  kind: string,
  examples: readonly Example[],
  labels: number,
  random: Random,
): Balancing {
  const groups = groupBy(examples, ({ target }) => target);
  const pools = [...groups.values()];
  const before = range(labels).map((target) => groups.get(target)?.length ?? 0);
  const level = (count: number) => before.map((own) => (own > 0 ? count : 0));
  const even = examples.length / pools.length;
  const shuffle = () => random.shuffled(examples);
  if (kind === 'weighted-loss') {
    return {
      draw: shuffle,
      weights: before.map((count) => even / Math.max(1, count)),
      before,
      after: level(even),
    };
  }
  if (kind === 'weighted-sampler') {
    const pick = <Item>(items: Item[]) => items[random.below(items.length)];
    return { draw: () => examples.map(() => pick(pick(pools))), before, after: level(even) };
  }
  if (kind === 'downsample') {
    const fewest = Math.min(...pools.map((pool) => pool.length));
    const draw = () => random.shuffled(pools.flatMap((pool) => random.shuffled(pool).slice(0, fewest)));
    return { draw, before, after: level(fewest) };
  }
  return { draw: shuffle, before, after: before };
}
