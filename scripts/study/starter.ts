import { scaled } from '../../src/core/learning/scaling';
import { groupBy, range } from '../../src/core/math/arrays';
import { Random } from '../../src/core/math/random';
import type { Model } from '../../src/core/model/model';
import type { Parameters } from '../../src/core/recipes/gmm-hmm/parameters';
import { fitNetwork } from '../../src/core/recipes/gmm-hmm/second-opinion';
import { secondsOf, type Recording } from '../../src/core/recording/recording';
import { fitModel } from '../../src/core/training/fit';
import { planFor, type Plan } from '../../src/core/training/plan';
import { trainingSetOf } from '../../src/core/training/training-set';
import { trialsOf, type Trial } from '../../src/core/training/trials';
import { joined } from './changes';
import { dataSet } from './data';
import { labelOf } from './live';
import { asChromeDelivers, resampled, restyled, withGravityMixedIn, withStreams } from './phones';

/** The starter recipe: the default one, free of orientation, on three data sets as many phones would deliver them. */

interface Source {
  /** Its labels in the starter's terms. One that is not here is left out. */
  labels: Record<string, string>;
  /** Each variant of a trial is thinned to this many windows, so that long trials do not outweigh short ones. */
  mostWindows: number;
  /** How often each trial goes through the variants. */
  rounds: number;
  /** Made-up changes of activity, for each person. */
  changes: number;
}

const same = (...labels: string[]) => Object.fromEntries(labels.map((label) => [label, label]));

const SOURCES: Record<string, Source> = {
  crowd: {
    labels: same('still', 'standing', 'walking', 'running', 'jumping'),
    mostWindows: 40,
    rounds: 1,
    changes: 80,
  },
  // It is the only source of shaking.
  'six-activities': {
    labels: { ...same('still', 'walking', 'running', 'jumping', 'shaking'), holding: 'standing' },
    mostWindows: 40,
    rounds: 3,
    changes: 400,
  },
  motionsense: {
    labels: { ...same('standing', 'walking', 'running'), upstairs: 'walking', downstairs: 'walking' },
    mostWindows: 8,
    rounds: 1,
    changes: 30,
  },
};

const PIECE_SECONDS = 1.9;

const PACE_SPREAD = 0.07;
const VIGOUR_SPREAD = 0.2;

type Variant = (recording: Recording, random: Random) => Recording;

const asAnotherPerson: Variant = (recording, random) => {
  // A phone on a table is the same for everyone.
  if (labelOf(recording) === 'still') return recording;
  // Nearly all the shaking is one person's, from the wrist. Others shake faster, more gently, or with a stiff wrist.
  if (labelOf(recording) === 'shaking') {
    return restyled(
      recording,
      random.between(0.9, 1.7),
      random.between(0.5, 1.3),
      Math.exp(-2 * random.uniform()),
    );
  }
  return restyled(
    recording,
    Math.exp(PACE_SPREAD * random.normal()),
    Math.exp(VIGOUR_SPREAD * random.normal()),
  );
};

const VARIANTS: Variant[] = [
  (recording) => recording,
  (recording) => asChromeDelivers(recording),
  (recording, random) => asChromeDelivers(asAnotherPerson(recording, random), 'hold'),
  (recording, random) => resampled(asAnotherPerson(recording, random), 50, 'interpolate'),
  (recording, random) => withGravityMixedIn(asAnotherPerson(recording, random), random),
  (recording, random) => withGravityMixedIn(asAnotherPerson(recording, random), random, asChromeDelivers),
];

export interface StarterData {
  plan: Plan;
  /** A trial's subject is its data set and person, as in `crowd/group-01`. */
  trials: Trial[];
  changes: Trial[];
}

export function groupOf(source: string, { subject }: Recording): string {
  return `${source}/${subject ?? 'all'}`;
}

function thinned(trial: Trial, most: number, random: Random): Trial {
  const step = Math.max(2, Math.ceil(trial.frames.length / most));
  const first = random.below(step);
  const kept = (_: unknown, i: number) => i % step === first;
  return { ...trial, frames: trial.frames.filter(kept), labels: trial.labels.filter(kept) };
}

/** Windows that hold the end of one activity and the start of another, from one person's trials. */
function changesOf(recordings: readonly Recording[], count: number, random: Random): Recording[] {
  const long = recordings.filter((trial) => secondsOf(trial) > 2 * PIECE_SECONDS);
  const pools = [...groupBy(long, labelOf).values()];
  const pieceOf = (pool: Recording[]) => {
    const trial = pool[random.below(pool.length)];
    const start = random.between(0.5, secondsOf(trial) - PIECE_SECONDS - 0.5);
    return { trial, start, end: start + random.between(0.75, 1) * PIECE_SECONDS };
  };
  return pools.length < 2
    ? []
    : range(count).map(() => asChromeDelivers(joined(random.shuffled(pools).slice(0, 2).map(pieceOf))));
}

export async function starterData(): Promise<StarterData> {
  const random = new Random(1);
  const plan = await planFor(await dataSet('crowd'), { settings: { orientation: 'free' } });
  const data: StarterData = { plan, trials: [], changes: [] };
  let originals = 0;
  for (const [source, { labels, mostWindows, rounds, changes }] of Object.entries(SOURCES)) {
    const recordings = (await dataSet(source)).flatMap((original) => {
      const label = labels[labelOf(original)];
      const spans = original.spans.map((span) => ({ ...span, label }));
      return label === undefined ? [] : [{ ...original, spans, subject: groupOf(source, original) }];
    });
    for (const recording of recordings) {
      const variants = range(rounds).flatMap(() => VARIANTS);
      const delivered = variants.map((variant) => withStreams(variant(recording, random), plan.streams));
      for (const trial of await trialsOf(delivered, plan)) {
        data.trials.push({ ...thinned(trial, mostWindows, random), recording: originals });
      }
      originals++;
    }
    for (const own of groupBy(recordings, ({ subject }) => subject).values()) {
      data.changes.push(...(await trialsOf(changesOf(own, changes, random), plan)));
    }
  }
  return data;
}

/** `leftOut` are labels, or groups as `groupOf` names them. */
export async function trainStarter(
  { plan, trials, changes }: StarterData,
  leftOut: readonly string[] = [],
): Promise<Model> {
  const isKept = ({ subject, labels }: Trial) =>
    ![subject, ...labels].some((name) => leftOut.includes(name!));
  const kept = trials.filter(isKept);
  const model = (await fitModel(trainingSetOf(kept, plan), plan, {})) as Model<Parameters>;

  // Half of a run and half of a rest looks like a jump. Only the networks learn otherwise: such windows are not
  // typical of anything, and must not move the centres or widen the radii.
  const set = trainingSetOf([...kept, ...changes.filter(isKept)], plan);
  const points = scaled(
    set.examples.map(({ values }) => values),
    model.parameters.scaling,
  );
  for (const head of model.parameters.heads)
    head.network = fitNetwork(points, set, head.features, new Random(model.seed));

  model.training.recordings = new Set(kept.map(({ recording }) => recording)).size;
  return { name: 'Starter', ...model };
}
