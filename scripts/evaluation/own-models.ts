import { percent } from '../../src/core/base/wording';
import type { Encoder } from '../../src/core/features/encoder/encoder';
import { groupBy } from '../../src/core/math/arrays';
import { Random } from '../../src/core/math/random';
import { mean } from '../../src/core/math/statistics';
import type { Model } from '../../src/core/model/model';
import { fitFromNothing } from '../../src/core/recipes/gmm-hmm/fit';
import { UNKNOWN } from '../../src/core/recording/labels';
import type { Recording } from '../../src/core/recording/recording';
import { DEFAULT_SEED } from '../../src/core/training/fit';
import { planFor } from '../../src/core/training/plan';
import { train } from '../../src/core/training/train';
import { trainingSetOf } from '../../src/core/training/training-set';
import { trialsOf } from '../../src/core/training/trials';
import { calibrationsFrom, guessesOf, type Guesses } from '../starter/calibration';
import { OTHER } from '../starter/corpus';
import { strangers } from '../starter/held-out';
import { BY_PERSON, BY_SET, NO_JUMPING } from '../starter/runs';
import { describeChanges } from './changes';
import { crowdGroups, crowdInChrome, firstTwo, partGroup, variationOf, type Pick } from './crowd';
import {
  claimsOf,
  describeConfidence,
  describeLive,
  goLive,
  labelOf,
  windowShare,
  type LiveTrial,
} from './live';
import { asChromeDelivers } from './phones';
import type { Row } from './table';

/** A person or a crowd group trains a model of their own, as a user would. */

interface Owner {
  recordings: Recording[];
  /** Trains with an encoder, and for the crowd a prior, that has not seen this owner. */
  learn(recordings: Recording[]): Promise<Model>;
}

const PICKS: Record<string, Pick> = {
  'the first two trials': firstTwo,
  'two trials at random': (trials, random) => random.shuffled(trials).slice(0, 2),
  'half the trials': (trials) => trials.filter((_, i) => i % 2 === 0),
};

/** `encoderOf` may put another encoder in place of that of the group's fold. */
async function crowdOwners(encoderOf = (own: Encoder): Encoder | null => own): Promise<Owner[]> {
  const crowd = await crowdInChrome();
  const owners: Owner[] = [];
  for (const { model, entries } of await strangers(BY_PERSON)) {
    const groups = crowdGroups(entries);
    const variation = await variationOf(
      crowd.filter(({ subject }) => groups.every(([first]) => first.subject !== subject)),
    );
    const options = { encoder: encoderOf(model.encoder!) };
    const learn = async (recordings: Recording[]) => {
      const plan = await planFor(recordings, options);
      const set = trainingSetOf(await trialsOf(recordings, plan), plan);
      const { parameters } = fitFromNothing(set, { ...plan, seed: DEFAULT_SEED }, variation);
      return { ...(await train(recordings, options)), parameters };
    };
    owners.push(
      ...groups.map((group) => ({ recordings: group.map((trial) => asChromeDelivers(trial)), learn })),
    );
  }
  return owners;
}

/** Those who did three or more exercises or chores, with the encoder of the fold of sets that lacks them. */
async function exerciseOwners(withEncoder: boolean): Promise<Owner[]> {
  return (await strangers(BY_SET)).flatMap(({ model, entries }) => {
    const unusual = entries.filter(
      ({ set, fair }) => ['barbell', 'exermote', 'smartfall'].includes(set) && fair[0] === OTHER,
    );
    const learn = (recordings: Recording[]) =>
      train(recordings, { encoder: withEncoder ? model.encoder : null });
    return [...groupBy(unusual, ({ person, position }) => `${person}/${position}`).values()]
      .map((own) => ({ recordings: own.map(({ recording }) => recording), learn }))
      .filter(({ recordings }) => new Set(recordings.map(labelOf)).size > 2);
  });
}

/** `leftOut` are the activities that are each left out of a second training in turn: all, unless it is given. */
async function tryOwners(owners: readonly Owner[], pick: Pick, leftOut?: string[]) {
  const random = new Random(1);
  const [live, known]: LiveTrial[][] = [[], []];
  const caught: number[] = [];
  const runs: { model: Model; recordings: Recording[] }[] = [];
  for (const { recordings, learn } of owners) {
    const { own, rest } = partGroup(recordings, pick, random);
    const labels = [...new Set(own.map(labelOf))];
    if (labels.length < 2) continue;
    const model = await learn(own);
    live.push(...(await goLive(model, rest)));
    runs.push({ model, recordings: rest });
    for (const missing of labels.filter((label) => labels.length > 2 && (leftOut?.includes(label) ?? true))) {
      const isKept = (recording: Recording) => labelOf(recording) !== missing;
      const without = await learn(own.filter(isKept));
      const strange = await goLive(
        without,
        recordings.filter((recording) => !isKept(recording)),
      );
      if (strange.length > 0) caught.push(windowShare(strange, UNKNOWN));
      known.push(...(await goLive(without, rest.filter(isKept))));
    }
  }
  const unknown = `left out ${percent(mean(caught))} unknown; known ${percent(windowShare(known, UNKNOWN))} rejected`;
  return { runs, live, text: `${describeLive(live)}; ${unknown}` };
}

const GAITS = ['walking', 'jumping'];

export async function ownModelRows(): Promise<Row[]> {
  const owners = await crowdOwners();
  const rows: Row[] = [];
  for (const [name, pick] of Object.entries(PICKS)) {
    const { runs, live, text } = await tryOwners(owners, pick, GAITS);
    rows.push([`A crowd group, from ${name}`, text]);
    if (pick !== firstTwo) continue;
    rows.push(['The same, changes of activity', await describeChanges(runs)]);
    rows.push(['The same, confidence', describeConfidence(claimsOf(live))]);
  }
  return rows;
}

/** What the encoder is worth for activities that it was trained without. */
export async function unseenActivityRows(): Promise<Row[]> {
  const [{ model }] = await strangers([NO_JUMPING]);
  const cases: [string, Owner[], string[]?][] = [
    ['A crowd group; the encoder has seen no jumping', await crowdOwners(() => model.encoder!), ['jumping']],
    ['The same without the encoder', await crowdOwners(() => null), ['jumping']],
    ["A person's exercises or chores; the encoder has not seen their set", await exerciseOwners(true)],
    ['The same without the encoder', await exerciseOwners(false)],
  ];
  const rows: Row[] = [];
  for (const [title, owners, leftOut] of cases)
    rows.push([title, (await tryOwners(owners, firstTwo, leftOut)).text]);
  return rows;
}

/** The values for `OWN_CALIBRATIONS`, from models of few trials and of many. */
export async function ownCalibrationRows(): Promise<Row[]> {
  const guesses: Guesses[] = [];
  for (const { recordings, learn } of [...(await crowdOwners()), ...(await exerciseOwners(true))]) {
    for (const pick of Object.values(PICKS)) {
      const { own, rest } = partGroup(recordings, pick);
      if (new Set(own.map(labelOf)).size < 2) continue;
      const model = await learn(own);
      guesses.push(...rest.map((trial) => guessesOf(model, trial, (label) => label === labelOf(trial))));
    }
  }
  return [["Own models' calibrations", JSON.stringify(calibrationsFrom(guesses))]];
}
