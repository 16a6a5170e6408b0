// Hard motion hides gravity from simple rules. A jump falls freely, so its calmest moments feel nothing with gravity
// and 1 g without; a waved arm turns gravity out of the mean, and a shaken one pulls outward. So here the signs are
// weighed by a logistic regression, which scripts/fit-gravity.ts fits to real recordings.
import { STANDARD_GRAVITY } from '../../recording/recording';
import { nearestRank } from '../signal/steps';
import { strengthOf, type Second, type Survey } from './survey';

/** The quick part, in m/s², of the motion that the weights are for. */
export const VIOLENCE = { min: 5, max: 60 };

const WEIGHTS = [-2.51, 2.66, 2.56, -2.98, -3.66, 2.74, 2.47, -3.68, 1.27, -2.85, -3.92];

const log = (value: number) => Math.log(value + 0.3);

/** `size` is one of the file's units in m/s². `upright` is the mean pull along the Earth's axes, if it is known. */
export function signsOfGravity(
  { seconds, moments, quick, steady, clipped }: Survey,
  size: number,
  upright?: number,
): number[] {
  const fromRest = ({ slow, quick }: Second) =>
    Math.sqrt((slow * size - STANDARD_GRAVITY) ** 2 + (quick * size) ** 2);
  const least = (parts: readonly Second[], measure: (part: Second) => number) =>
    parts.reduce((min, part) => Math.min(min, measure(part)), Infinity);
  const slows = seconds.map(({ slow }) => slow * size);
  const ends = [moments[0], moments.at(-1)!];
  return [
    1,
    log(nearestRank(slows, 0.03)),
    log(nearestRank(slows, 0.5)),
    log(quick * size),
    // Little but pushing to and fro leaves next to no mean.
    Math.max(log(2.2) - log(steady * size), 0),
    // However a device moves, a whole second with gravity cannot be much weaker than 1 g.
    log(Math.min(least(seconds, strengthOf) * size, STANDARD_GRAVITY)),
    log(least(moments, fromRest)),
    // A trial often opens or closes at rest.
    log(least(ends, fromRest)),
    log(least(ends, strengthOf) * size),
    upright === undefined ? 0 : log(Math.abs(upright - STANDARD_GRAVITY)) - 1,
    // Only a sensor that clips falls short of 1 g throughout.
    upright === undefined || clipped
      ? 0
      : Math.min(Math.max(STANDARD_GRAVITY - Math.max(upright, nearestRank(slows, 0.9)), 0), 2),
  ];
}

/** The log of the odds that motion with these signs has gravity in it. */
export const oddsOfGravity = (signs: readonly number[]) =>
  signs.reduce((sum, sign, i) => sum + sign * WEIGHTS[i], 0);
