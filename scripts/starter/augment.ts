import { ENCODED_WINDOW } from '../../src/core/features/encoder/signals';
import { sum } from '../../src/core/math/arrays';
import type { Random } from '../../src/core/math/random';
import { momentsOf } from '../../src/core/math/statistics';
import type { StreamName } from '../../src/core/recording/recording';
import { WindowCutter, type Phone, type Style } from './delivery';
import { alignGravity, makeUpGyro, reshape, upOf, veer, wander, type Build } from './distort';
import { GAITS, type Source } from './sources';
import { anyDirection, logBetween, times } from './vectors';

/** Augmentation: a window of a clip, as another person might have moved and another phone delivered it. */

export interface Augmented {
  window: Float64Array[];
  streams: StreamName[];
  fair: string[];
  /** Whether it is of its activity throughout, and not a pause in it or a change to it. */
  typical: boolean;
}

const { size: SIZE } = ENCODED_WINDOW;

const VEER_SHARE = 0.2;
const WANDER_SHARE = 0.25;

// Under this spread of acceleration, in m/s², a window may be a pause in whatever its recording is of.
const QUIET = 0.35;

// A hand, a bag or a phone's own filter softens a gait, down to this share of its strength.
const GENTLEST: Record<string, number> = { walking: 0.45, running: 0.55, jumping: 0.6 };

const spread = (size: number, random: Random) => Math.exp(size * random.normal());

export function anyStyle([name]: string[], random: Random): Style {
  if (name === 'still' || random.uniform() < 0.15) return { pace: 1, vigour: 1, twist: 1 };
  if (name === 'shaking') {
    const [pace, twist] = [random.between(0.9, 1.35), logBetween(random, 0.2, 1.3)];
    return { pace, vigour: spread(0.25, random), twist };
  }
  // A gait is told from its neighbours by pace and strength, and other motion may have any.
  const freedom = GAITS.includes(name) ? 1 : 2;
  const gentleness = random.uniform() < 0.25 ? random.between(GENTLEST[name] ?? 1, 1) : 1;
  const vigour = spread(0.12 * freedom, random) * gentleness;
  return { pace: spread(0.08 * freedom, random), vigour, twist: vigour * spread(0.2, random) };
}

/** Nobody does a thing twice at quite the same pace. */
export function onAnotherTry({ pace, vigour, twist }: Style, random: Random): Style {
  const [quicker, harder] = [spread(0.025, random), spread(0.05, random)];
  return { pace: pace * quicker, vigour: vigour * quicker * harder, twist: twist * quicker * harder };
}

export class Augmenter {
  private readonly cutters: WindowCutter[];

  constructor(private readonly random: Random) {
    this.cutters = [new WindowCutter(random), new WindowCutter(random)];
  }

  /** Its window lasts until the next call. */
  steady(source: Source, style: Style, phone: Phone, build?: Build): Augmented {
    const { random } = this;
    if (phone.fakesGyro && source.fair[0] !== 'still') {
      const whole = this.cut(source, style, { ...phone, streams: ['acc', 'gyro', 'gravity'] });
      makeUpGyro(whole.window, random);
      return { ...whole, streams: phone.streams };
    }
    const cut = this.cut(source, style, phone);
    // Gaits differ from each other in just what this changes.
    if (build && !cut.fair.includes('still') && !GAITS.includes(source.fair[0]))
      reshape(cut.window, phone.streams, build);
    if (GAITS.includes(source.fair[0]) && random.uniform() < WANDER_SHARE)
      wander(cut.window, phone.streams, random);
    if (GAITS.includes(source.fair[0]) && random.uniform() < VEER_SHARE) {
      const up = phone.streams.includes('gravity') && random.uniform() < 0.7 ? upOf(cut.window) : undefined;
      veer(cut.window, phone.streams, times(up ?? anyDirection(random), (up ? 0.9 : 0.5) * random.normal()));
    }
    return cut;
  }

  /** Half of a run and half of a rest looks like a jump, or like nothing known, unless training has such windows. */
  changing(earlier: Source, later: Source, phone: Phone): Augmented {
    const { random } = this;
    const after = this.cut(later, anyStyle(later.fair, random), phone);
    const before = this.cut(earlier, anyStyle(earlier.fair, random), phone, this.cutters[1]);
    if (phone.streams.includes('gravity')) alignGravity(after.window, phone.streams, upOf(before.window));
    const change = random.below(0.9 * SIZE);
    after.window.forEach((axis, c) => axis.set(before.window[c].subarray(0, change)));
    // A jump and then a rest may be jumping with pauses.
    const isOver = change < (earlier.fair[0] === 'jumping' ? 0.25 : 0.55) * SIZE;
    return { ...after, fair: isOver ? after.fair : [...after.fair, ...before.fair], typical: false };
  }

  private cut({ clip, fair }: Source, style: Style, phone: Phone, cutter = this.cutters[0]): Augmented {
    const spare = clip.length - SIZE * style.pace;
    // A single gesture is met at any point of a live window, with rest on one side of it.
    const beyond = spare < SIZE / 2 && !GAITS.includes(fair[0]) ? SIZE / 6 : 0;
    const start = this.random.between(Math.min(0, spare) - beyond, Math.max(0, spare) + beyond);
    const window = cutter.cut(clip, style.pace === 1 ? Math.round(start) : start, style, phone);
    const strength = Math.sqrt(sum(window.slice(0, 3).map((axis) => momentsOf(axis).variance)));
    const paused =
      strength < (fair[0] === 'walking' ? QUIET / 2 : QUIET) &&
      !['still', 'standing', 'cycling'].includes(fair[0]);
    return {
      window,
      streams: phone.streams,
      fair: paused ? [...fair, 'standing', 'still'] : fair,
      typical: !paused,
    };
  }
}
