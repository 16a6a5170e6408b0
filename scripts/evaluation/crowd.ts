import { groupBy } from '../../src/core/math/arrays';
import { Random } from '../../src/core/math/random';
import { recipe } from '../../src/core/recipes/gmm-hmm/recipe';
import { learnVariation, type Variation } from '../../src/core/recipes/gmm-hmm/variation';
import type { Recording } from '../../src/core/recording/recording';
import { planFor } from '../../src/core/training/plan';
import { trainingSetOf } from '../../src/core/training/training-set';
import { trialsOf } from '../../src/core/training/trials';
import type { Entry } from '../starter/corpus';
import { dataSet } from './data';
import { labelOf } from './live';
import { asChromeDelivers } from './phones';

/** The crowd set: its groups, and ways to part one group's trials. */

export async function crowdInChrome(): Promise<Recording[]> {
  const crowd = (await dataSet('crowd')).map((recording) => asChromeDelivers(recording));
  return crowd.sort((a, b) => (a.origin.path! < b.origin.path! ? -1 : 1));
}

export function crowdGroups(entries: readonly Entry[]): Recording[][] {
  const crowd = entries.flatMap(({ set, recording }) => (set === 'crowd' ? [recording] : []));
  return [...groupBy(crowd, ({ subject }) => subject).values()];
}

export async function variationOf(recordings: readonly Recording[]): Promise<Variation> {
  const plan = await planFor(recordings, { encoder: null });
  const set = trainingSetOf(await trialsOf(recordings, plan), plan);
  return learnVariation(set, recipe.framing(plan.settings, plan.streams).names);
}

/** Picks the training trials from those of one activity. */
export type Pick = (trials: Recording[], random: Random) => Recording[];

export const firstTwo: Pick = (trials) => trials.slice(0, 2);

export function partGroup(
  group: Recording[],
  pick: Pick,
  random = new Random(1),
): { own: Recording[]; rest: Recording[] } {
  const own = [...groupBy(group, labelOf).values()].flatMap((trials) => pick(trials, random));
  return { own, rest: group.filter((recording) => !own.includes(recording)) };
}
