import { planFor, trialsOf, type Plan, type Trial } from '../../src/core/dataset';
import { Random } from '../../src/core/math/random';
import type { Model } from '../../src/core/model';
import type { Recording } from '../../src/core/recording/recording';
import { fitModel } from '../../src/core/training';
import { dataSet } from './data';
import { asChromeDelivers, resampled, restyled, withGravityMixedIn, withStreams } from './phones';

/** The starter recipe: the default one, free of orientation, on three data sets as many phones would deliver them. */

/** Each set's labels in the starter's terms. A label that is not here is left out. */
const SOURCES: Record<string, Record<string, string>> = {
  crowd: { still: 'still', standing: 'standing', walking: 'walking', running: 'running', jumping: 'jumping' },
  'six-activities': {
    still: 'still',
    holding: 'standing',
    walking: 'walking',
    running: 'running',
    jumping: 'jumping',
    shaking: 'shaking',
  },
  motionsense: {
    standing: 'standing',
    walking: 'walking',
    upstairs: 'walking',
    downstairs: 'walking',
    running: 'running',
  },
};

// Long trials are thinned to this many windows for each variant, so that they do not outweigh the short ones.
const MOST_WINDOWS: Record<string, number> = { motionsense: 8, crowd: 40, 'six-activities': 40 };

const PACE_SPREAD = 0.07;
const VIGOUR_SPREAD = 0.2;

type Variant = (recording: Recording, random: Random) => Recording;

const asAnotherPerson: Variant = (recording, random) => {
  // A phone on a table is the same for everyone.
  if (recording.spans[0].label === 'still') return recording;
  // Nearly all the shaking is one person's, from the wrist. Others shake faster, more gently, or with a stiff wrist.
  if (recording.spans[0].label === 'shaking') {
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

export async function starterData(): Promise<StarterData> {
  const random = new Random(1);
  const plan = await planFor(await dataSet('crowd'), { settings: { orientation: 'free' } });
  const trials: Trial[] = [];
  let originals = 0;
  for (const [source, names] of Object.entries(SOURCES)) {
    for (const original of await dataSet(source)) {
      const label = names[original.spans[0].label];
      if (label === undefined) continue;
      const spans = original.spans.map((span) => ({ ...span, label }));
      const recording = { ...original, spans, subject: groupOf(source, original) };
      // Shaking has only six-activities to come from, so it goes through every variant several times.
      const rounds = source === 'six-activities' ? 3 : 1;
      const variants = Array.from({ length: rounds }, () => VARIANTS).flat();
      const delivered = variants.map((variant) => withStreams(variant(recording, random), plan.streams));
      for (const trial of await trialsOf(delivered, plan)) {
        trials.push({ ...thinned(trial, MOST_WINDOWS[source], random), recording: originals });
      }
      originals++;
    }
  }
  return { plan, trials };
}

/** `leftOut` are labels, or groups as `groupOf` names them. */
export async function trainStarter(
  { plan, trials }: StarterData,
  leftOut: readonly string[] = [],
): Promise<Model> {
  const kept = trials.filter(
    ({ subject, labels }) => ![subject, ...labels].some((name) => leftOut.includes(name!)),
  );
  const model = await fitModel(kept, plan, {});
  return {
    name: 'Starter',
    ...model,
    training: { ...model.training, recordings: new Set(kept.map(({ recording }) => recording)).size },
  };
}
