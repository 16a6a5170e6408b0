import { groupBy, range, rounded } from '../../math/arrays';
import { quantile } from '../../math/statistics';
import type { Example } from '../../model/recipe';
import { listOf, numbers } from '../../model/schemas';

/**
 * For recipes whose scores say which label is likeliest but not whether any fits: the weakest and strongest that each
 * label's motion was in training, as logs.
 */
export type Strengths = number[][];

// Motion is unknown when it is this many times stronger or weaker than every label's.
const UNKNOWN_RATIO = 2;

export function fitStrengths(
  examples: readonly Example[],
  levelOf: (values: Float32Array) => number,
): Strengths {
  const groups = groupBy(examples, ({ target }) => target);
  return range(groups.size).map((target) => {
    const levels = groups.get(target)!.map(({ values }) => levelOf(values));
    return rounded([quantile(levels, 0.02), quantile(levels, 0.98)], 3);
  });
}

export function strengthNovelty(strengths: Strengths, level: number): number {
  return (
    Math.min(...strengths.map(([low, high]) => Math.max(0, low - level, level - high))) /
    Math.log(UNKNOWN_RATIO)
  );
}

export function strengthsSchema(labels: number) {
  return listOf(labels, numbers(2));
}
