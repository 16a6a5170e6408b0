import { groupBy, range } from '../../src/core/math/arrays';
import type { Random } from '../../src/core/math/random';

/** The test of teaching: what each person teaches, what they try it on, and what they never taught. */

export const TAUGHT_SECONDS = 10;
const MOST_TAUGHT = 4;
const MOST_TRIALS = 2;

/** Each wearer teaches this many different halves of their activities. */
const HALVES = 4;

interface Described {
  person: string;
  position: string;
  activity: string;
  fair: string[];
  seconds: number;
}

export interface Teaching<Item> {
  trials: Item[];
  /** Other recordings of the taught activities. */
  taught: Item[];
  untaught: Item[];
}

/** These are done once in a recording, or are a mix of things. They are never taught, but must be kept out. */
const ONE_OFF =
  /getting|turning over|bending|picking|jacket|stepping up|general movement|housework|drawing|tennis|bowling/;

// A shorter recording is of one action, and not of something kept up.
const SUSTAINED_SECONDS = 6;

/** Stairs are not strange to walking, nor one kind of jumping to another. */
function familyOf(activity: string): string {
  if (/walking|stairs/.test(activity)) return 'walking';
  return /jump/.test(activity) ? 'jumping' : activity;
}

/** For each person and position with three or more moving activities, of which some were recorded more than once. */
export function teachingsOf<Item extends Described>(
  items: readonly Item[],
  random: Random,
): Teaching<Item>[] {
  const moving = items.filter(({ fair }) => !['standing', 'still'].includes(fair[0]));
  return [...groupBy(moving, ({ person, position }) => `${person}/${position}`).values()].flatMap((own) => {
    const activities = [...groupBy(own, ({ activity }) => activity).values()];
    const teachable = activities
      .map((recordings) => recordings.filter(({ seconds }) => seconds >= SUSTAINED_SECONDS))
      .filter((recordings) => recordings.length > 1 && !ONE_OFF.test(recordings[0].activity));
    if (activities.length < 3 || teachable.length < 2) return [];
    const count = Math.min(MOST_TAUGHT, Math.max(2, Math.floor(activities.length / 2)));
    return range(HALVES).map(() => {
      const chosen = random.shuffled(teachable).slice(0, count);
      const trials = chosen.flatMap((recordings) =>
        recordings.slice(0, Math.min(MOST_TRIALS, recordings.length - 1)),
      );
      const names = trials.map(({ activity }) => activity);
      return {
        trials,
        taught: own.filter((item) => names.includes(item.activity) && !trials.includes(item)),
        untaught: own.filter(({ activity }) => !names.map(familyOf).includes(familyOf(activity))),
      };
    });
  });
}
