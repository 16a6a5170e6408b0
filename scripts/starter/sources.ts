import { groupBy, range, sum } from '../../src/core/math/arrays';
import type { Random } from '../../src/core/math/random';
import { secondsOf } from '../../src/core/recording/recording';
import { clipOf, type Clip } from './clip';
import { OTHER, type Entry } from './corpus';
import { MADE_UP, madeUpClip } from './made-up';
import { canSwing, swingingArm, type SwungGait } from './swinging-arm';

/** The clips that training draws from, with rare motion drawn more often than it was recorded. */

export interface Source {
  clip: Clip;
  activity: string;
  fair: string[];
  /** One person with the sensor in one place, or one made-up clip. */
  wearer: string;
  share: number;
}

export const GAITS = ['walking', 'running', 'jumping'];

/** Of all real windows. Those with several fair answers are `mixed`. */
const SHARES: Record<string, number> = {
  [OTHER]: 0.22,
  walking: 0.26,
  jumping: 0.11,
  running: 0.11,
  standing: 0.18,
  cycling: 0.06,
  mixed: 0.08,
  still: 0.07,
  shaking: 0.03,
};

// These were recorded on many phones, mostly in the hand, which is how the app is first tried.
const FAVOUR: Record<string, number> = { crowd: 11, elec292: 1.5 };

const MADE_UP_CLIPS = 600;
const SWUNG_SHARES: Record<SwungGait, number> = { walking: 0.05, running: 0.012 };

function realSources(entries: readonly Entry[], random: Random): Source[] {
  const classOf = ({ fair }: Entry) => (fair.length === 1 || fair.includes('still') ? fair[0] : 'mixed');
  const sizeOf = (some: readonly Entry[]) => sum(some.map(({ recording }) => secondsOf(recording)));
  return [...groupBy(entries, classOf)].flatMap(([name, ofClass]) => {
    const sources = [...groupBy(ofClass, ({ set }) => set)].flatMap(([set, ofSet]) => {
      const cells = [...groupBy(ofSet, ({ activity, position }) => `${activity}/${position}`).values()];
      const total = sum(cells.map((cell) => Math.sqrt(sizeOf(cell))));
      const weight = ((FAVOUR[set] ?? 1) * Math.sqrt(sizeOf(ofSet))) / total;
      return cells.flatMap((cell) => {
        const perSecond = weight / Math.sqrt(sizeOf(cell));
        return cell.map((entry) => ({
          clip: clipOf(entry.recording, GAITS.includes(name), random),
          activity: entry.activity,
          fair: entry.fair,
          wearer: `${entry.person}/${entry.position}`,
          share: perSecond * sizeOf([entry]),
        }));
      });
    });
    const total = sum(sources.map(({ share }) => share));
    return sources.map((source) => ({ ...source, share: (SHARES[name] * source.share) / total }));
  });
}

export function sourcesOf(entries: readonly Entry[], random: Random): Source[] {
  const real = realSources(entries, random);
  const swung = (['walking', 'running'] as const).map((gait): (typeof MADE_UP)[number] => {
    // A pocket adds the thigh's swing, and a wrist has the arm's already.
    const clips = real.flatMap(({ clip, fair, wearer }) =>
      fair.join() === gait && canSwing(clip) && !/pocket|thigh|wrist/.test(wearer) ? [clip] : [],
    );
    return {
      activity: gait,
      fair: [gait],
      share: SWUNG_SHARES[gait],
      make: (moves) => swingingArm(moves, clips[random.below(clips.length)], gait, random),
    };
  });
  const madeUp = [...MADE_UP, ...swung].flatMap(({ make, share, ...rest }, place) =>
    range(MADE_UP_CLIPS).map((i) => ({
      ...rest,
      clip: madeUpClip(make, random),
      wearer: `made up/${place}/${i}`,
      share: share / MADE_UP_CLIPS,
    })),
  );
  return [...real, ...madeUp];
}
