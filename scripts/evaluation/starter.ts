import { percent } from '../../src/core/base/wording';
import { groupBy, sum } from '../../src/core/math/arrays';
import { Random } from '../../src/core/math/random';
import { mean } from '../../src/core/math/statistics';
import { UNKNOWN } from '../../src/core/recording/labels';
import { secondsOf, type Recording } from '../../src/core/recording/recording';
import { OTHER } from '../starter/corpus';
import { describeChanges } from './changes';
import { crowdGroups } from './crowd';
import { folds as loadFolds, isFair, MOVING_ABOUT, type Fold } from './folds';
import {
  describeConfidence,
  describeLive,
  goLive,
  goLiveOn,
  windowShare,
  type LiveEntry,
  type LiveTrial,
} from './live';
import { asChromeDelivers, withGravityMixedIn, withStreams } from './phones';
import type { Row } from './table';

/** The starter, on people and sources that it was not trained on. */

const random = new Random(1);

const withoutGyro = (recording: Recording, up: 'vertical' | 'anywhere') =>
  withStreams(withGravityMixedIn(recording, up, random, asChromeDelivers), ['acc', 'gravity']);

const PHONES: Record<string, (recording: Recording) => Recording> = {
  'as Chrome delivers them': (recording) => asChromeDelivers(recording),
  'at their own rates': (recording) => recording,
  'with gravity in acc': (recording) => withGravityMixedIn(recording, 'vertical', random),
  'in Chrome with no gyroscope': (recording) => withoutGyro(recording, 'vertical'),
  'with no gyroscope, gravity pointing anywhere': (recording) => withoutGyro(recording, 'anywhere'),
};

const SURE = 0.95;

const windowsOf = (live: readonly LiveEntry[]) =>
  live.flatMap(({ entry, prediction }) =>
    prediction.windows.map((window) => ({ ...window, entry, right: isFair(entry, window.label) })),
  );

const shareOf = <Item>(items: readonly Item[], holds: (item: Item) => boolean): string =>
  percent(mean(items.map((item) => Number(holds(item)))));

async function indexedRows(folds: readonly Fold[], name: string): Promise<Row[]> {
  const live: LiveEntry[] = [];
  for (const { model, entries } of folds)
    live.push(
      ...(await goLiveOn(
        model,
        entries.filter(({ zip, scored }) => zip === name && scored),
      )),
    );
  const windows = windowsOf(live);
  const byTruth = groupBy(windows, ({ entry }) => entry.fair[0]);
  const isSureGait = ({ label, confidence }: (typeof windows)[number]) =>
    MOVING_ABOUT.includes(label) && confidence >= SURE;
  const gaits = windows.filter(({ entry }) => MOVING_ABOUT.includes(entry.fair[0]));
  const stepless = live.filter(({ entry }) => [OTHER, 'cycling', 'shaking'].includes(entry.fair[0]));
  const minutes = sum(stepless.map(({ entry }) => secondsOf(entry.recording))) / 60;
  const falseRate = (kind: 'steps' | 'jumps') =>
    (sum(stepless.map(({ prediction }) => prediction.counts[kind])) / minutes).toFixed(2);
  const falseAlarms = (label: string) =>
    `shown for ${shareOf(
      windows.filter(({ entry }) => !entry.fair.includes(label)),
      (window) => window.label === label,
    )} of all else`;
  const others = byTruth.get(OTHER)!;
  return [
    ...[OTHER, 'cycling', 'jumping', 'running', 'walking', 'standing', 'shaking']
      .filter((truth) => byTruth.has(truth))
      .map((truth) => [
        `Windows right: ${truth}`,
        shareOf(byTruth.get(truth)!, ({ right }) => right),
        truth === OTHER ? '' : falseAlarms(truth),
      ])
      .map(([title, ...figures]) => [title, figures.filter(Boolean).join('; ')]),
    [
      'Other motion shown as unknown, and as shaking',
      [UNKNOWN, 'shaking'].map((shown) => shareOf(others, ({ label }) => label === shown)).join(', '),
    ],
    [
      'Riding in a vehicle',
      shareOf(
        others.filter(({ entry }) => entry.activity === 'vehicle'),
        ({ right }) => right,
      ),
    ],
    ['A gait shown as 95% sure is right', shareOf(windows.filter(isSureGait), ({ right }) => right)],
    ['True gait shown that sure', shareOf(gaits, (window) => window.right && isSureGait(window))],
    ['Confidence', describeConfidence(windows)],
    ['False steps and false jumps a minute', `${falseRate('steps')}, ${falseRate('jumps')}`],
  ];
}

/** The crowd's gravity is imagined, so this says more of a real phone that has no gyroscope. */
async function gyrolessRow(folds: readonly Fold[]): Promise<Row> {
  const live: LiveEntry[] = [];
  for (const { model, entries } of folds) {
    const gaits = entries.filter(
      ({ zip, scored, fair, recording: { streams } }) =>
        zip === 'people' && scored && MOVING_ABOUT.includes(fair[0]) && streams.gyro && streams.gravity,
    );
    const stripped = gaits.map((entry) => ({
      ...entry,
      recording: withoutGyro(entry.recording, 'vertical'),
    }));
    live.push(...(await goLiveOn(model, stripped)));
  }
  return [
    'Gaits with their own gravity, in Chrome with no gyroscope',
    shareOf(windowsOf(live), ({ right }) => right),
  ];
}

async function crowdRows(folds: readonly Fold[]): Promise<Row[]> {
  const groups = folds.flatMap(({ model, entries }) =>
    crowdGroups(entries).map((recordings) => ({ model, recordings })),
  );
  const rows: Row[] = [];
  const phones = Object.keys(PHONES);
  for (const name of phones) {
    const live: LiveTrial[] = [];
    for (const { model, recordings } of groups)
      live.push(...(await goLive(model, recordings.map(PHONES[name]))));
    rows.push([`Crowd groups ${name}`, describeLive(live)]);
    if (name !== phones[0]) continue;
    const labels = [...groupBy(live, ({ truth }) => truth)];
    rows.push([
      'The same, by activity',
      labels.map(([label, own]) => `${label} ${percent(windowShare(own))}`).join(', '),
    ]);
  }
  const pockets: LiveEntry[] = [];
  for (const { model, entries } of folds) {
    const gaits = entries.filter(
      ({ set, activity }) => set === 'motionsense' && ['walking', 'running'].includes(activity),
    );
    pockets.push(...(await goLiveOn(model, gaits)));
  }
  const inChrome = groups.map(({ model, recordings }) => ({
    model,
    recordings: recordings.map((one) => asChromeDelivers(one)),
  }));
  return [
    ...rows,
    ['MotionSense, walking and running', shareOf(windowsOf(pockets), ({ right }) => right)],
    ['Changes of activity', await describeChanges(inChrome)],
  ];
}

export const sourceRows = async (): Promise<Row[]> => indexedRows(await loadFolds(), 'sources');

export async function peopleRows(): Promise<Row[]> {
  const folds = await loadFolds();
  return [...(await indexedRows(folds, 'people')), await gyrolessRow(folds)];
}

export const phoneRows = async (): Promise<Row[]> => crowdRows(await loadFolds());
