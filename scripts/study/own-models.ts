import { percent } from '../../src/core/base/wording';
import { groupBy, range } from '../../src/core/math/arrays';
import { Random } from '../../src/core/math/random';
import { mean } from '../../src/core/math/statistics';
import type { Model } from '../../src/core/model/model';
import { fitFromNothing } from '../../src/core/recipes/gmm-hmm/fit';
import { recipe } from '../../src/core/recipes/gmm-hmm/recipe';
import { learnVariation, type Variation } from '../../src/core/recipes/gmm-hmm/variation';
import { UNKNOWN } from '../../src/core/recording/labels';
import type { Recording } from '../../src/core/recording/recording';
import { DEFAULT_SEED } from '../../src/core/training/fit';
import { planFor } from '../../src/core/training/plan';
import { train } from '../../src/core/training/train';
import { trainingSetOf } from '../../src/core/training/training-set';
import { trialsOf } from '../../src/core/training/trials';
import { describeChanges } from './changes';
import { dataSet } from './data';
import { describeLive, goLive, labelOf, windowShare, type LiveTrial } from './live';
import { asChromeDelivers } from './phones';
import type { Row } from './table';

/** Each crowd group trains a model of its own, as a user would. */

export async function crowdInChrome(): Promise<Recording[]> {
  const crowd = (await dataSet('crowd')).map((recording) => asChromeDelivers(recording));
  return crowd.sort((a, b) => (a.origin.path! < b.origin.path! ? -1 : 1));
}

export async function variationOf(recordings: readonly Recording[]): Promise<Variation> {
  const plan = await planFor(recordings, {});
  const set = trainingSetOf(await trialsOf(recordings, plan), plan);
  return learnVariation(set, recipe.framing(plan.settings, plan.streams).names);
}

/** Picks the training trials from those of one activity. */
export type Pick = (trials: Recording[], random: Random) => Recording[];

export const firstTwo: Pick = (trials) => trials.slice(0, 2);
const anyTwo: Pick = (trials, random) => random.shuffled(trials).slice(0, 2);
const half: Pick = (trials) => trials.filter((_, i) => i % 2 === 0);

export function partGroup(
  group: Recording[],
  pick: Pick,
  random = new Random(1),
): { own: Recording[]; rest: Recording[] } {
  const own = [...groupBy(group, labelOf).values()].flatMap((trials) => pick(trials, random));
  return { own, rest: group.filter((recording) => !own.includes(recording)) };
}

/** The shipped prior has seen every crowd group, so the parameters are fitted again with one that has not. */
async function trainUnseen(recordings: Recording[], variation: Variation): Promise<Model> {
  const model = await train(recordings);
  const plan = await planFor(recordings, {});
  const set = trainingSetOf(await trialsOf(recordings, plan), plan);
  return {
    ...model,
    parameters: fitFromNothing(set, { settings: plan.settings, seed: DEFAULT_SEED }, variation).parameters,
  };
}

const PRIOR_FOLDS = 4;

export async function ownModelRows(): Promise<Row[]> {
  const groups = [...groupBy(await crowdInChrome(), ({ subject }) => subject).values()];
  const priors = await Promise.all(
    range(PRIOR_FOLDS).map((fold) => variationOf(groups.filter((_, i) => i % PRIOR_FOLDS !== fold).flat())),
  );
  const rows: Row[] = [];
  for (const [name, pick] of Object.entries({
    'first two trials': firstTwo,
    'two at random': anyTwo,
    'half the trials': half,
  })) {
    const random = new Random(1);
    const [live, known]: LiveTrial[][] = [[], []];
    const caught: number[] = [];
    const runs: { model: Model; recordings: Recording[] }[] = [];
    for (const [place, group] of groups.entries()) {
      const { own, rest } = partGroup(group, pick, random);
      const labels = new Set(own.map(labelOf));
      if (labels.size < 2) continue;
      const model = await trainUnseen(own, priors[place % PRIOR_FOLDS]);
      live.push(...(await goLive(model, rest)));
      runs.push({ model, recordings: rest });
      for (const leftOut of ['walking', 'jumping'].filter((label) => labels.has(label) && labels.size > 2)) {
        const others = (recording: Recording) => labelOf(recording) !== leftOut;
        const without = await trainUnseen(own.filter(others), priors[place % PRIOR_FOLDS]);
        caught.push(
          windowShare(
            await goLive(
              without,
              group.filter((recording) => !others(recording)),
            ),
            UNKNOWN,
          ),
        );
        known.push(...(await goLive(without, rest.filter(others))));
      }
    }
    const unknown = `${percent(mean(caught))} unknown; ${percent(windowShare(known, UNKNOWN))} of known windows rejected`;
    rows.push([`Own model from ${name}, live on the rest`, '96%, 98%', describeLive(live)]);
    rows.push([`The same, walking or jumping left out`, '90%; 3%', unknown]);
    if (pick === firstTwo)
      rows.push(['The same, changes of activity', '2 s; 1', await describeChanges(runs)]);
  }
  return rows;
}
