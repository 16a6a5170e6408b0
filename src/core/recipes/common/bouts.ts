import type { Example } from '../../model/recipe';

/** The places of the examples in each unbroken stretch of one activity. Its windows are far from independent. */
export function boutsOf(examples: readonly Pick<Example, 'run' | 'target'>[]): number[][] {
  const bouts: number[][] = [];
  examples.forEach(({ run, target }, i) => {
    if (run !== examples[i - 1]?.run || target !== examples[i - 1].target) bouts.push([]);
    bouts[bouts.length - 1].push(i);
  });
  return bouts;
}
