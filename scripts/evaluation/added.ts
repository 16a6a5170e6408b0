import { percent } from '../../src/core/base/wording';
import { groupBy, sum } from '../../src/core/math/arrays';
import { secondsOf, type Interval, type Recording } from '../../src/core/recording/recording';
import { train } from '../../src/core/training/train';
import { OTHER, type Entry } from '../starter/corpus';
import { strangers, type Stranger } from '../starter/held-out';
import { BY_PERSON, BY_SET, NO_JUMPING } from '../starter/runs';
import { joined } from './changes';
import { crowdGroups, firstTwo, partGroup } from './crowd';
import { describeLive, goLive, goLiveOn, labelOf, windowShare, type LiveTrial } from './live';
import { asChromeDelivers, withStreams } from './phones';
import type { Row } from './table';

/** The starter, after its owner has added trials to it. */

const TAUGHT_SECONDS = 10;
const WINDOW_SECONDS = 2;
const POSITIONS = ['hand', 'wrist', 'thigh'];
const GAITS = ['walking', 'running', 'jumping'];

/** The first ten seconds of an activity, and all the rest of it. */
function firstSeconds(recordings: readonly Recording[]): { taught: Recording[]; rest: Recording[] } {
  const [taught, rest]: Recording[][] = [[], []];
  let left = TAUGHT_SECONDS;
  for (const trial of recordings) {
    const seconds = secondsOf(trial);
    const part = (into: Recording[], { start, end }: Interval) => {
      if (end - start >= WINDOW_SECONDS)
        into.push(end - start === seconds ? trial : joined([{ trial, start, end }]));
    };
    part(taught, { start: 0, end: Math.min(left, seconds) });
    part(rest, { start: left, end: seconds });
    left = Math.max(0, left - seconds);
  }
  return { taught, rest };
}

const countOf = (live: readonly LiveTrial[], label?: string): number =>
  sum(
    live.map(
      ({ truth, prediction }) =>
        prediction.windows.filter((window) => window.label === (label ?? truth)).length,
    ),
  );

/** Each person adds each of their activities that is none of the starter's, one at a time. */
export async function describeAdded(folds: readonly Stranger[]): Promise<string> {
  const [added, gyroless, before, after, others]: LiveTrial[][] = [[], [], [], [], []];
  for (const { model: base, entries } of folds) {
    const worn = entries.filter(({ indexed, position }) => indexed && POSITIONS.includes(position));
    for (const own of groupBy(worn, ({ person, position }) => `${person}/${position}`).values()) {
      const gaits = own.filter(({ scored, fair }) => scored && GAITS.includes(fair[0]));
      const unchanged = await goLiveOn(base, gaits);
      const unusual = own.filter(({ fair }) => fair[0] === OTHER);
      for (const [activity, ofActivity] of groupBy(unusual, (entry) => entry.activity)) {
        const { taught, rest } = firstSeconds(ofActivity.map(({ recording }) => recording));
        if (taught.length === 0 || rest.length === 0) continue;
        const model = await train(taught, { base });
        added.push(...(await goLive(model, rest)));
        gyroless.push(
          ...(await goLive(
            model,
            rest.filter(({ streams }) => streams.gyro).map((one) => withStreams(one, ['acc', 'gravity'])),
          )),
        );
        before.push(...unchanged);
        after.push(...(await goLiveOn(model, gaits)));
        const different = (entry: Entry) => entry.scored && entry.activity !== activity;
        others.push(
          ...(await goLiveOn(model, unusual.filter(different))).map((live) => ({ ...live, truth: activity })),
        );
      }
    }
  }
  return [
    `${percent(windowShare(added))} of its windows (${percent(windowShare(gyroless))} once the gyroscope is taken away)`,
    `gaits go from ${percent(windowShare(before))} to ${percent(windowShare(after))}, so ${percent(countOf(after) / countOf(before))} are kept`,
    `${percent(windowShare(others))} of the person's other unknown motion is taken for it`,
  ].join('; ');
}

/** Each crowd group adds its first two trials of the activities that `isAdded` accepts. */
export async function describeAdapted(
  folds: readonly Stranger[],
  isAdded: (label: string) => boolean,
): Promise<string> {
  const [before, after]: LiveTrial[][] = [[], []];
  for (const { model: base, entries } of folds) {
    for (const group of crowdGroups(entries)) {
      const inChrome = group.map((trial) => asChromeDelivers(trial));
      const { own, rest } = partGroup(inChrome, (trials, random) =>
        isAdded(labelOf(trials[0])) ? firstTwo(trials, random) : [],
      );
      if (own.length === 0) continue;
      before.push(...(await goLive(base, rest)));
      after.push(...(await goLive(await train(own, { base }), rest)));
    }
  }
  const only = (live: LiveTrial[], added: boolean) => live.filter(({ truth }) => isAdded(truth) === added);
  const change = (added: boolean) =>
    `from ${percent(windowShare(only(before, added)))} to ${describeLive(only(after, added))}`;
  return only(after, false).length > 0 ? `${change(true)}; the others ${change(false)}` : change(true);
}

export async function addedRows(): Promise<Row[]> {
  const byPerson = await strangers(BY_PERSON);
  return [
    ['An activity added from 10 s; the person is unseen', await describeAdded(byPerson)],
    ['The same; the whole set, and so the activity, is unseen', await describeAdded(await strangers(BY_SET))],
    ["A crowd group's first two trials of each activity added", await describeAdapted(byPerson, () => true)],
    [
      'Two trials of jumping added to a starter that has seen neither the crowd nor jumping',
      await describeAdapted(await strangers([NO_JUMPING]), (label) => label === 'jumping'),
    ],
  ];
}
