import { groupBy } from '../../src/core/math/arrays';
import { Random } from '../../src/core/math/random';
import type { Recording } from '../../src/core/recording/recording';
import type { Entry } from '../starter/corpus';
import { labelOf } from './live';

/** The crowd set: its groups, and ways to part one group's trials. */

export function crowdGroups(entries: readonly Entry[]): Recording[][] {
  const crowd = entries.flatMap(({ set, recording }) => (set === 'crowd' ? [recording] : []));
  return [...groupBy(crowd, ({ subject }) => subject).values()];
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
