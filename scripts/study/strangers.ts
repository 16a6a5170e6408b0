import { percent } from '../../src/core/base/wording';
import { groupBy, range } from '../../src/core/math/arrays';
import { Random } from '../../src/core/math/random';
import type { Model } from '../../src/core/model/model';
import type { Recording } from '../../src/core/recording/recording';
import { train } from '../../src/core/training/train';
import { describeChanges } from './changes';
import { dataSet } from './data';
import { describeLive, goLive, labelOf, windowShare, type LiveTrial } from './live';
import { crowdInChrome, firstTwo, partGroup } from './own-models';
import { asChromeDelivers, resampled, withGravityMixedIn, withStreams } from './phones';
import { groupOf, starterData, trainStarter } from './starter';
import type { Row } from './table';

/** The starter recipe, on people whom it was not trained on. */

const bySubject = (recordings: readonly Recording[]): Recording[][] => [
  ...groupBy(recordings, ({ subject }) => subject).values(),
];

const random = new Random(1);

const PHONES: Record<string, (recording: Recording) => Recording> = {
  'as Chrome delivers them': (recording) => asChromeDelivers(recording),
  'at their own rates': (recording) => recording,
  'at 50 Hz': (recording) => resampled(recording, 50, 'interpolate'),
  'at 200 Hz': (recording) => resampled(recording, 200, 'interpolate'),
  'with gravity in acc': (recording) => withGravityMixedIn(recording, random),
  'in Chrome with no gyroscope': (recording) =>
    withStreams(withGravityMixedIn(recording, random, asChromeDelivers), ['acc', 'gravity']),
};

/** Leaves out one crowd group and one MotionSense person at a time. */
export async function strangerRows(): Promise<Row[]> {
  const data = await starterData();
  const groups = bySubject(await dataSet('crowd'));
  const inChrome = bySubject(await crowdInChrome());
  const people = bySubject(
    (await dataSet('motionsense')).filter((trial) => ['walking', 'running'].includes(labelOf(trial))),
  );
  const phones = Object.entries(PHONES).map(([name, deliver]) => ({
    name,
    deliver,
    live: [] as LiveTrial[],
  }));
  const [pockets, before, after]: LiveTrial[][] = [[], [], []];
  const runs: { model: Model; recordings: Recording[] }[] = [];
  for (const [place, group] of groups.entries()) {
    const person = people[place];
    const model = await trainStarter(data, [groupOf('crowd', group[0]), groupOf('motionsense', person[0])]);
    for (const { deliver, live } of phones) live.push(...(await goLive(model, group.map(deliver))));
    pockets.push(...(await goLive(model, person)));
    const recordings = inChrome.find(([{ subject }]) => subject === group[0].subject)!;
    runs.push({ model, recordings });
    const { own, rest } = partGroup(recordings, firstTwo);
    before.push(...(await goLive(model, rest)));
    after.push(...(await goLive(await train(own, { base: model }), rest)));
    console.error(`Left out ${place + 1} of ${groups.length} groups`);
  }
  const labels = [...groupBy(phones[0].live, ({ truth }) => truth)];
  return [
    ...phones.map(({ name, live }, i) => [
      `Starter, crowd groups ${name}`,
      i === 0 ? '97%, 98%' : '',
      describeLive(live),
    ]),
    [
      'Starter in Chrome, by activity',
      '',
      labels.map(([label, live]) => `${label} ${percent(windowShare(live))}`).join(', '),
    ],
    ['Starter, MotionSense walking and running', '95%', describeLive(pockets)],
    ['Starter, changes of activity', '2 s; 1', await describeChanges(runs)],
    ['Starter on all but two trials of each activity', '', describeLive(before)],
    ['The same, adapted with those two', '', describeLive(after)],
  ];
}

const NEW_ACTIVITY = 'jumping';
const NEW_ACTIVITY_FOLDS = 3;

/** Teaches a starter that has never seen jumping to know it, from two trials. */
export async function newActivityRows(): Promise<Row[]> {
  const data = await starterData();
  const groups = bySubject(await crowdInChrome());
  const [added, before, after]: LiveTrial[][] = [[], [], []];
  for (const fold of range(NEW_ACTIVITY_FOLDS)) {
    const held = groups.filter((_, place) => place % NEW_ACTIVITY_FOLDS === fold);
    const base = await trainStarter(data, [NEW_ACTIVITY, ...held.map(([first]) => groupOf('crowd', first))]);
    for (const group of held) {
      const { own, rest } = partGroup(
        group.filter((trial) => labelOf(trial) === NEW_ACTIVITY),
        firstTwo,
      );
      if (own.length === 0) continue;
      const model = await train(own, { base });
      const others = group.filter((trial) => labelOf(trial) !== NEW_ACTIVITY);
      added.push(...(await goLive(model, rest)));
      before.push(...(await goLive(base, others)));
      after.push(...(await goLive(model, others)));
    }
  }
  const others = `the other activities go from ${percent(windowShare(before))} to ${percent(windowShare(after))}`;
  return [
    [
      'Jumping added, from two trials, to a starter without it',
      '',
      `${percent(windowShare(added))} of its windows; ${others}`,
    ],
  ];
}
