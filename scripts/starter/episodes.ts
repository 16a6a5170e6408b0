import { CLASSES, INPUT, inputInto } from '../../src/core/features/encoder/encoder';
import { groupBy } from '../../src/core/math/arrays';
import type { Random } from '../../src/core/math/random';
import { anyStyle, Augmenter, onAnotherTry, type Augmented } from './augment';
import { OTHER } from './corpus';
import { anyPhone, type Phone } from './delivery';
import { anyBuild, type Build } from './distort';
import { GAITS, type Source } from './sources';

/** An endless supply of episodes: one person with one phone, a few activities, and two separate tries of each. */

export interface Example {
  input: Float32Array;
  /** For each of `CLASSES`, how right an answer it is. */
  credits: number[];
  typical: boolean;
}

export interface Pair {
  tries: [Example, Example];
  /** A place in `activities`. */
  activity: number;
  /** Pairs that share this may be the same motion, so nothing pushes them apart. */
  family: string;
}

export type Episode = Pair[];

const MOST_ACTIVITIES = 4;
const RESHAPED_SHARE = 0.7;
const CHANGE_SHARE = 0.14;
const LESSER_CREDIT = 0.2;

// A model may meet a phone with other sensors than the one that taught it.
const OTHER_PHONE_SHARE = 0.06;

const isAtRest = ({ fair }: Source) => fair[0] === 'standing' || fair[0] === 'still';

function familyOf(source: Source): string {
  if (isAtRest(source)) return 'rest';
  return ['swinging', 'exercising'].includes(source.activity) ? source.wearer : source.activity;
}

/** Draws each source as often as its share says. */
function drawerOf(sources: readonly Source[], random: Random): () => Source {
  let total = 0;
  const cumulative = sources.map(({ share }) => (total += share));
  return () => {
    const wanted = random.uniform() * total;
    let [low, high] = [0, cumulative.length - 1];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (cumulative[middle] < wanted) low = middle + 1;
      else high = middle;
    }
    return sources[low];
  };
}

const canGive = ({ clip }: Source, { streams, fakesGyro }: Phone) =>
  (clip.gyro || !streams.includes('gyro')) && (clip.gravity || !(fakesGyro || streams.includes('gravity')));

function exampleOf({ window, streams, fair, typical }: Augmented): Example {
  const input = new Float32Array(INPUT.steps * INPUT.channels);
  inputInto(input, window, streams);
  // A cross trainer may fairly be called walking, but whoever has taught walking is better served if it is not.
  const isLesser = (name: string) => typical && fair[0] === OTHER && GAITS.includes(name);
  const credits = CLASSES.map((name) => (!fair.includes(name) ? 0 : isLesser(name) ? LESSER_CREDIT : 1));
  return { input, credits, typical };
}

export class Episodes {
  readonly activities: string[];
  private readonly augmenter: Augmenter;
  private readonly anySource: () => Source;
  private readonly anySteady: () => Source;
  private readonly wearers: Map<string, { sources: Source[]; draw: () => Source }>;

  constructor(
    sources: readonly Source[],
    private readonly random: Random,
  ) {
    this.activities = [...new Set(sources.map(({ activity }) => activity))];
    this.augmenter = new Augmenter(random);
    this.anySource = drawerOf(sources, random);
    const steady = sources.filter(
      (one) => one.clip.gravity && (isAtRest(one) || GAITS.includes(one.fair[0])),
    );
    this.anySteady = drawerOf(steady, random);
    const byWearer = [...groupBy(sources, ({ wearer }) => wearer)];
    this.wearers = new Map(
      byWearer.map(([name, own]) => [name, { sources: own, draw: drawerOf(own, random) }]),
    );
  }

  next(): Episode {
    const { random } = this;
    if (random.uniform() < CHANGE_SHARE)
      return [{ tries: [this.change(), this.change()], activity: -1, family: 'change' }];
    const first = this.anySource();
    const phone = anyPhone(first.clip, random);
    const build = random.uniform() < RESHAPED_SHARE ? anyBuild(random) : undefined;
    const chosen = [first];
    for (let tried = 0; tried < 6 && chosen.length < MOST_ACTIVITIES && !isAtRest(first); tried++) {
      const next = this.wearers.get(first.wearer)!.draw();
      const isNew = chosen.every(({ activity }) => activity !== next.activity);
      if (isNew && !isAtRest(next) && canGive(next, phone)) chosen.push(next);
    }
    return chosen.map((source) => this.pairOf(source, phone, build));
  }

  private change(): Example {
    const later = this.anySteady();
    const phone = { ...anyPhone(later.clip, this.random), fakesGyro: false };
    let earlier = this.anySteady();
    while (!canGive(earlier, phone)) earlier = this.anySteady();
    return exampleOf(this.augmenter.changing(earlier, later, phone));
  }

  private pairOf(source: Source, phone: Phone, build?: Build): Pair {
    const { random, augmenter } = this;
    const others = this.wearers
      .get(source.wearer)!
      .sources.filter(
        (other) => other !== source && other.activity === source.activity && canGive(other, phone),
      );
    const again = others[random.below(others.length)] ?? source;
    const style = anyStyle(source.fair, random);
    const otherPhone = random.uniform() < OTHER_PHONE_SHARE ? anyPhone(again.clip, random) : phone;
    return {
      tries: [
        exampleOf(augmenter.steady(source, style, phone, build)),
        exampleOf(augmenter.steady(again, onAnotherTry(style, random), otherPhone, build)),
      ],
      activity: this.activities.indexOf(source.activity),
      family: familyOf(source),
    };
  }
}
