import { percent } from '../../src/core/base/wording';
import { Random } from '../../src/core/math/random';
import { mean } from '../../src/core/math/statistics';
import type { Model } from '../../src/core/model/model';
import { UNKNOWN } from '../../src/core/recording/labels';
import type { Recording } from '../../src/core/recording/recording';
import { train, type TrainOptions } from '../../src/core/training/train';
import { describeChanges } from './changes';
import { crowdGroups, firstTwo, partGroup, type Pick } from './crowd';
import { folds, type Fold } from './folds';
import {
  claimsOf,
  describeConfidence,
  describeLive,
  goLive,
  labelOf,
  windowShare,
  type LiveTrial,
} from './live';
import { asChromeDelivers, withStreams } from './phones';
import type { Row } from './table';

/** A crowd group trains a model of its own, as a user would. */

const LEFT_OUT = ['walking', 'jumping'];

const halfOfThem: Pick = (trials) => trials.filter((_, i) => i % 2 === 0);

interface Run {
  model: Model;
  /** Its own trials, and the others. */
  own: Recording[];
  recordings: Recording[];
  options: TrainOptions;
}

export async function crowdRuns(
  pick: Pick,
  optionsOf = ({ encoder }: Fold): TrainOptions => ({ encoder }),
): Promise<Run[]> {
  const random = new Random(1);
  const runs: Run[] = [];
  for (const fold of await folds()) {
    for (const group of crowdGroups(fold.entries)) {
      const inChrome = group.map((trial) => asChromeDelivers(trial));
      const { own, rest } = partGroup(inChrome, pick, random);
      const options = optionsOf(fold);
      if (new Set(own.map(labelOf)).size > 1)
        runs.push({ model: await train(own, options), own, recordings: rest, options });
    }
  }
  return runs;
}

export async function liveOf(
  runs: readonly Run[],
  alter = (recording: Recording) => recording,
): Promise<LiveTrial[]> {
  const live: LiveTrial[] = [];
  for (const { model, recordings } of runs) live.push(...(await goLive(model, recordings.map(alter))));
  return live;
}

/** Each is trained again without walking, and without jumping. */
export async function describeLeftOut(runs: readonly Run[]): Promise<string> {
  const known: LiveTrial[] = [];
  const caught: number[] = [];
  for (const { model, own, recordings, options } of runs) {
    for (const missing of LEFT_OUT.filter(
      (label) => model.labels.length > 2 && model.labels.includes(label),
    )) {
      const isKept = (recording: Recording) => labelOf(recording) !== missing;
      const without = await train(own.filter(isKept), options);
      const strange = [...own, ...recordings].filter((recording) => !isKept(recording));
      caught.push(windowShare(await goLive(without, strange), UNKNOWN));
      known.push(...(await goLive(without, recordings.filter(isKept))));
    }
  }
  return `left out ${percent(mean(caught))} unknown; known ${percent(windowShare(known, UNKNOWN))} rejected`;
}

export async function ownModelRows(): Promise<Row[]> {
  const describe = async (runs: Run[]) =>
    `${describeLive(await liveOf(runs))}; ${await describeLeftOut(runs)}`;
  const first = await crowdRuns(firstTwo);
  return [
    ['A crowd group, from the first two trials', await describe(first)],
    ['The same, changes of activity', await describeChanges(first)],
    ['The same, confidence', describeConfidence(claimsOf(await liveOf(first)))],
    [
      'The same, then on a phone with no gyroscope',
      describeLive(await liveOf(first, (one) => withStreams(one, ['acc']))),
    ],
    ['The same, on measured features', await describe(await crowdRuns(firstTwo, () => ({ encoder: null })))],
    [
      'The same, added to the starter',
      describeLive(await liveOf(await crowdRuns(firstTwo, ({ model }) => ({ base: model })))),
    ],
    ['From half the trials', await describe(await crowdRuns(halfOfThem))],
  ];
}
