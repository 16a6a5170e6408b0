import { KINDS } from '../../src/core/features/encoder/encoder';
import { ENCODED_WINDOW } from '../../src/core/features/encoder/signals';
import { groupBy, range, sum } from '../../src/core/math/arrays';
import type { Random } from '../../src/core/math/random';
import { momentsOf } from '../../src/core/math/statistics';
import type { StreamName } from '../../src/core/recording/recording';
import { clipOf, type Clip } from './clip';
import { OTHER, type Entry } from './corpus';
import { anyPhone, Courier, type Phone, type Style } from './delivery';
import { alignGravity, makeUpGyro, upOf, veer } from './distort';
import { MADE_UP, madeUpClip } from './made-up';
import { anyDirection, logBetween, times } from './vectors';

/** An endless supply of windows to learn from, with rare kinds of motion drawn more often than they were recorded. */

export interface Lesson {
  window: Float64Array[];
  streams: StreamName[];
  /** A bit for each of `KINDS` that is a fair answer. */
  fair: number;
  /** A place in `activities`, or −1. */
  activity: number;
}

export interface Source {
  clip: Clip;
  activity: string;
  fair: string[];
  /** One person doing one activity, with the sensor in one place. */
  manner: string;
  share: number;
}

const { size: SIZE } = ENCODED_WINDOW;

/** Of all real windows. Those with several fair answers are `mixed`. */
const SHARES: Record<string, number> = {
  [OTHER]: 0.21,
  walking: 0.22,
  jumping: 0.115,
  running: 0.125,
  standing: 0.11,
  cycling: 0.04,
  mixed: 0.045,
  still: 0.032,
  shaking: 0.025,
};

// These were recorded on many phones, mostly in the hand, which is how the app is first tried.
const FAVOUR: Record<string, number> = { crowd: 4, elec292: 1.3 };

const MADE_UP_CLIPS = 1000;
const CHANGE_SHARE = 0.04;
const VEER_SHARE = 0.2;
const MADE_UP_GYRO_SHARE = 0.05;

// Under this spread of acceleration, in m/s², a window may be a pause in whatever its recording is of.
const QUIET = 0.35;

// A hand, a bag or a phone's own filter softens a gait, down to this share of its strength.
const GENTLEST: Record<string, number> = { walking: 0.45, running: 0.55, jumping: 0.6 };

const GAITS = ['walking', 'running', 'jumping'];

const bitsOf = (kinds: string[]): number => sum(kinds.map((kind) => 1 << KINDS.indexOf(kind)));

function realSources(entries: readonly Entry[], random: Random): Source[] {
  const kindOf = ({ fair }: Entry) => (fair.length === 1 || fair.includes('still') ? fair[0] : 'mixed');
  const sizeOf = (some: readonly Entry[]) =>
    sum(some.map(({ recording: { time } }) => time[time.length - 1]));
  return [...groupBy(entries, kindOf)].flatMap(([kind, ofKind]) => {
    const sources = [...groupBy(ofKind, ({ set }) => set)].flatMap(([set, ofSet]) => {
      const cells = [...groupBy(ofSet, ({ activity, position }) => `${activity}/${position}`).values()];
      const total = sum(cells.map((cell) => Math.sqrt(sizeOf(cell))));
      const weight = ((FAVOUR[set] ?? 1) * Math.sqrt(sizeOf(ofSet))) / total;
      return cells.flatMap((cell) => {
        const perSecond = weight / Math.sqrt(sizeOf(cell));
        return cell.map((entry) => ({
          clip: clipOf(entry.recording, GAITS.includes(kind), random),
          activity: entry.activity,
          fair: entry.fair,
          manner: `${entry.person}/${entry.activity}/${entry.position}`,
          share: perSecond * sizeOf([entry]),
        }));
      });
    });
    const total = sum(sources.map(({ share }) => share));
    return sources.map((source) => ({ ...source, share: (SHARES[kind] * source.share) / total }));
  });
}

function anyStyle([kind]: string[], random: Random): Style {
  const spread = (size: number) => Math.exp(size * random.normal());
  if (kind === 'still' || random.uniform() < 0.15) return { pace: 1, vigour: 1, twist: 1 };
  if (kind === 'shaking')
    return { pace: random.between(0.9, 1.35), vigour: spread(0.25), twist: logBetween(random, 0.2, 1.3) };
  // A gait is told from its neighbours by pace and strength, and other motion may have any.
  const freedom = GAITS.includes(kind) ? 1 : 2;
  const vigour =
    spread(0.12 * freedom) * (random.uniform() < 0.25 ? random.between(GENTLEST[kind] ?? 1, 1) : 1);
  return { pace: spread(0.08 * freedom), vigour, twist: vigour * spread(0.2) };
}

export class Lessons {
  readonly sources: Source[];
  readonly activities: string[];
  private readonly cumulative: number[] = [];
  private readonly couriers: Courier[];

  constructor(
    entries: readonly Entry[],
    private readonly random: Random,
  ) {
    const madeUp = MADE_UP.flatMap(({ make, share, ...rest }) =>
      range(MADE_UP_CLIPS).map((i) => ({
        ...rest,
        clip: madeUpClip(make, random),
        manner: `made up/${rest.activity}/${i}`,
        share: share / MADE_UP_CLIPS,
      })),
    );
    this.sources = [...realSources(entries, random), ...madeUp];
    this.activities = [...new Set(this.sources.map(({ activity }) => activity))];
    for (const { share } of this.sources) this.cumulative.push((this.cumulative.at(-1) ?? 0) + share);
    this.couriers = [new Courier(random), new Courier(random)];
  }

  /** Its window lasts until the next call. */
  next(): Lesson {
    const { random } = this;
    const source = this.anySource();
    const phone = anyPhone(source.clip, random);
    if (
      phone.streams.includes('gyro') &&
      source.fair[0] !== 'still' &&
      random.uniform() < MADE_UP_GYRO_SHARE
    ) {
      const whole = this.cut(source, anyStyle(source.fair, random), {
        ...phone,
        streams: ['acc', 'gyro', 'gravity'],
      });
      makeUpGyro(whole.window, random);
      return { ...whole, streams: phone.streams };
    }
    const lesson = this.cut(source, anyStyle(source.fair, random), phone);
    if (GAITS.includes(source.fair[0]) && random.uniform() < VEER_SHARE) {
      const up =
        phone.streams.includes('gravity') && random.uniform() < 0.7 ? upOf(lesson.window) : undefined;
      veer(
        lesson.window,
        phone.streams,
        times(up ?? anyDirection(random), (up ? 0.9 : 0.5) * random.normal()),
      );
    }
    return random.uniform() < CHANGE_SHARE ? this.withChange(lesson, source, phone) : lesson;
  }

  anySource(): Source {
    const { cumulative } = this;
    const wanted = this.random.uniform() * cumulative[cumulative.length - 1];
    let [low, high] = [0, cumulative.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (cumulative[middle] < wanted) low = middle + 1;
      else high = middle;
    }
    return this.sources[low];
  }

  cut({ clip, activity, fair }: Source, style: Style, phone: Phone, courier = this.couriers[0]): Lesson {
    const spare = clip.length - SIZE * style.pace;
    // A single gesture is met at any point of a live window, with rest on one side of it.
    const beyond = spare < SIZE / 2 && !GAITS.includes(fair[0]) ? SIZE / 6 : 0;
    const start = this.random.between(Math.min(0, spare) - beyond, Math.max(0, spare) + beyond);
    const window = courier.deliver(clip, style.pace === 1 ? Math.round(start) : start, style, phone);
    const spread = Math.sqrt(sum(window.slice(0, 3).map((axis) => momentsOf(axis).variance)));
    const paused =
      spread < (fair[0] === 'walking' ? QUIET / 2 : QUIET) &&
      !['still', 'standing', 'cycling'].includes(fair[0]);
    return {
      window,
      streams: phone.streams,
      fair: bitsOf(fair) | (paused ? bitsOf(['standing', 'still']) : 0),
      activity: this.activities.indexOf(activity),
    };
  }

  /** Half of a run and half of a rest looks like a jump, or like nothing known, unless it is taught otherwise. */
  private withChange(lesson: Lesson, source: Source, phone: Phone): Lesson {
    const earlier = this.anySource();
    const steady = ({ fair }: Source) => [...GAITS, 'standing', 'still'].includes(fair[0]);
    const fits = earlier.clip.gravity && (earlier.clip.gyro || !phone.streams.includes('gyro'));
    if (!fits || !steady(source) || !steady(earlier)) return lesson;
    const before = this.cut(earlier, anyStyle(earlier.fair, this.random), phone, this.couriers[1]);
    if (phone.streams.includes('gravity')) alignGravity(lesson.window, phone.streams, upOf(before.window));
    const change = this.random.below(0.8 * SIZE);
    lesson.window.forEach((axis, c) => axis.set(before.window[c].subarray(0, change)));
    // A jump and then a rest may be jumping with pauses.
    const isOver = change < 0.4 * SIZE && earlier.fair[0] !== 'jumping';
    return { ...lesson, fair: lesson.fair | (isOver ? 0 : before.fair), activity: -1 };
  }
}
