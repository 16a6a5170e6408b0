import { memorylessChain, stickyChain, type MarkovChain } from '../../learning/hmm/chain';
import { filled, rounded, toShares } from '../../math/arrays';
import type { TrainingSet } from '../../model/recipe';
import type { Settings } from '../../model/settings';

// The prior counts for this many changes of activity.
const PRIOR_CHANGES = 20;

/**
 * One state for each label. Trials of one activity show no changes, so how long an activity lasts comes from `stay`;
 * what follows it comes from the data, where that has any changes.
 */
export function labelChain({ labels, examples }: TrainingSet, stay: number): MarkovChain {
  const { start, transitions } = stickyChain(labels.length, stay);
  const changes = labels.map((_, from) =>
    filled(labels.length, PRIOR_CHANGES / labels.length).fill(0, from, from + 1),
  );
  examples.forEach(({ run, target }, i) => {
    const before = examples[i - 1];
    if (before?.run === run && before.target !== target) changes[before.target][target]++;
  });
  return {
    start: rounded(start),
    transitions: changes.map((row, from) =>
      rounded(toShares(row).map((share, to) => (to === from ? transitions[from][to] : share * (1 - stay)))),
    ),
  };
}

/** Measures from the best score, and lets none fall more than `cap` behind it, so that one bump cannot flip a label. */
export function capped(logScores: ArrayLike<number>, cap: number): number[] {
  const scores = Array.from(logScores);
  const best = Math.max(...scores);
  return scores.map((score) => Math.max(score - best, -cap));
}

/** For recipes with a `smoothing` setting. Without it, each window stands alone. */
export function smoothingChain(set: TrainingSet, { smoothing, stay }: Settings): MarkovChain {
  return smoothing === 'hmm' ? labelChain(set, Number(stay)) : memorylessChain(set.labels.length);
}
