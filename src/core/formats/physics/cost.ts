// The cost of motion if it were read in one way. Each function returns a negative log likelihood, give or
// take a constant, so costs add up, and a reading that has 2 more than another is e² times less likely. The
// centres and spreads are those of real recordings of people.
import { STANDARD_GRAVITY } from '../../recording/recording';
import { strengthOf, type Second, type Survey } from './survey';
import { MISFIT_FLOOR, type Turning } from './turning';
import { isLively } from './upright';
import { oddsOfGravity, signsOfGravity, VIOLENCE } from './violent';

/** Of a value `z` spreads from its centre, by Student's t with 3 degrees of freedom: real motion has outliers. */
const strayed = (z: number) => 2 * Math.log1p((z * z) / 3);
const strayedAbove = (z: number) => strayed(Math.max(z, 0));

/** One second in thirty has a quick part over this, in m/s², and hardly any has twice as much. */
const VIOLENT = 20;
/** Phone gyroscopes stop at 35 rad/s, and people seldom keep up a third of that for a second. */
const FAST_TURNING = 12;
/** Rad/s of turning for each m/s² of movement. It is much the same on a table, on a walk and in a fight. */
const USUAL_RATIO = 0.28;
/** The noise of a sensor at rest, in m/s² and rad/s. */
const [ACC_NOISE, GYRO_NOISE] = [0.012, 0.0003];
/** The seconds of one file are much alike, so they count as no more than this many. */
const MOST_SECONDS = 2;

const mean = (seconds: readonly Second[], cost: (second: Second) => number) =>
  seconds.reduce((sum, second) => sum + cost(second), 0) / Math.max(seconds.length, 1);

/** Of a pull that should be `centre`, to within the share `spread`. */
const near = (pull: number, centre: number, spread: number) =>
  Math.log(spread) + strayed(Math.log((pull + 0.01) / centre) / spread);
/** Of a pull that is usually `usual`, and may be anything less. */
const under = (pull: number, usual: number) => strayedAbove(Math.log(pull / usual) / 0.8);

/** With gravity, the slow part is 1 g: to 3.5% at rest, and more loosely as the device is swung and turned. */
function withGravity(slow: number, quick: number): number {
  const violence = quick / STANDARD_GRAVITY;
  const spread = Math.min(0.035 + 0.08 * violence + 0.25 * violence ** 2, 0.5);
  // However it turns, the whole cannot stay under 1 g.
  const lack = 0.85 - strengthOf({ slow, quick }) / STANDARD_GRAVITY;
  // A hard swing pulls outward.
  return near(slow, Math.max(STANDARD_GRAVITY, 0.55 * quick), spread) + strayedAbove(lack / 0.05);
}

/** Without it, the slow part is the sensor's bias, a seventh of the quick part, and any `sway` that a longer mean cancels. */
const withoutGravity = (slow: number, quick: number, sway: number) => under(slow, 0.14 + 0.14 * quick + sway);

/** `size` is one of the file's units in m/s². */
function slowCost(
  { seconds, calmest, duration, quick, steady }: Survey,
  size: number,
  gravity: boolean,
): number {
  const sway = size * Math.max(mean(seconds, ({ slow }) => slow) - 1.5 * steady, 0);
  const ofSlow = gravity ? withGravity : withoutGravity;
  const each = mean(seconds, (second) => {
    const violence = ((second.quick * size) / VIOLENT) ** 2;
    return ofSlow(second.slow * size, second.quick * size, sway) + Math.log1p(violence * violence);
  });
  const [pull, unrest] = [calmest.slow * size, (calmest.quick + 0.15 * quick) * size];
  const atRest = gravity
    ? near(pull, STANDARD_GRAVITY, Math.min(0.035 + (0.5 * unrest) / STANDARD_GRAVITY, 0.5))
    : under(pull, 0.14 + 0.4 * unrest + 2 * sway);
  return (each + 0.75 * atRest) * Math.min(0.5 + duration, MOST_SECONDS);
}

/** Of the mean pull along the Earth's axes, with so much movement. Both are in m/s². */
function uprightCost(pull: number, movement: number, gravity: boolean): number {
  const spread = 0.04 + (0.04 * movement) / STANDARD_GRAVITY;
  // A sensor that clips, or a phone that has lost track of gravity, can give any pull at all.
  return Math.min(gravity ? near(pull, STANDARD_GRAVITY, spread) : under(pull, 0.14 + 0.04 * movement), 3);
}

/** Of acceleration at one scale. `upright` is its mean pull along the Earth's axes, in the file's unit, if a gyroscope tells. */
export function accCosts(motion: Survey, size: number): (gravity: boolean, upright?: number) => number {
  const movement = motion.quick * size;
  const ofSlow: number[] = [];
  return (gravity, upright) => {
    const pull = upright === undefined ? undefined : upright * size;
    // With no gyroscope the device's own axes must do, though its turning can then take gravity out of the mean.
    const ofMean = (pulled: boolean) =>
      pull === undefined
        ? Math.min(uprightCost(motion.steady * size, movement, pulled), pulled ? 1 : Infinity)
        : uprightCost(pull, movement, pulled);
    const byRules = (pulled: boolean) =>
      (ofSlow[Number(pulled)] ??= slowCost(motion, size, pulled)) + (isLively(motion) ? ofMean(pulled) : 0);
    if (movement < VIOLENCE.min || movement > VIOLENCE.max) return byRules(gravity);
    // The rules still say how well the scale fits.
    const odds = oddsOfGravity(signsOfGravity(motion, size, pull));
    return Math.min(byRules(true), byRules(false)) + Math.log1p(Math.exp(gravity ? -odds : odds));
  };
}

/** Of rotation alone. `size` is one of the file's units in rad/s. */
export function gyroCost({ seconds, strength }: Survey, size: number): number {
  const steady = mean(seconds, ({ slow, quick }) =>
    strayedAbove(Math.log((slow * size) / (0.03 + 0.6 * quick * size))),
  );
  return steady + Math.log1p(((strength * size) / FAST_TURNING) ** 6);
}

/** Of so much turning, in rad/s, with so much movement, in m/s². A vehicle shakes without turning, so little costs little. */
export function ratioCost(turning: number, movement: number): number {
  const stray = Math.log((turning + GYRO_NOISE) / (movement + ACC_NOISE) / USUAL_RATIO);
  return stray > 0 ? 1.5 * strayed(stray / 0.55) : 1.5 * strayed(stray / 0.8);
}

/**
 * Of the way that gravity's direction moves, against no turning at all. The right unit may fit some times worse than
 * that, since a swinging limb pulls as it turns. One that is 57 times too large fits hundreds of times worse.
 */
export function turningCost(turning: Turning, size: number): number {
  const [misfit, still] = [size, 0].map((one) => turning.misfit(one) + 3 * MISFIT_FLOOR);
  const ratio = Math.log(misfit / still);
  const weight = Math.min(turning.count, 3);
  return weight * (ratio < 0 ? ratio : Math.max(ratio - Math.log(8), 0));
}
