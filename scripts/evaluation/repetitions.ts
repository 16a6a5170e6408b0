import { percent } from '../../src/core/base/wording';
import { groupBy, sum } from '../../src/core/math/arrays';
import { mean } from '../../src/core/math/statistics';
import type { Model } from '../../src/core/model/model';
import { loadRecognizer } from '../../src/core/recognition/recognizer';
import { secondsOf, type Recording } from '../../src/core/recording/recording';
import { train } from '../../src/core/training/train';
import type { Entry } from '../starter/corpus';
import { joined } from './changes';
import { folds } from './folds';
import type { Row } from './table';

/** A person adds their first set of five or more to a starter that has not seen them, without its count, and does the others live. */

const LEAST_TAUGHT = 5;

interface Pupil {
  base: Model;
  /** One person's sets. */
  sets: Entry[];
}

interface Outcome {
  activity: string;
  error: number;
}

const firstSets = (sets: readonly Entry[]) =>
  [...groupBy(sets, ({ activity }) => activity).values()].flatMap(
    (own) => own.find(({ repetitions }) => repetitions >= LEAST_TAUGHT) ?? [],
  );

async function counterOf({ base, sets }: Pupil): Promise<(recording: Recording) => Record<string, number>> {
  const taught = firstSets(sets).map(({ recording }) => recording);
  const { predict } = await loadRecognizer(await train(taught, { base }));
  return (recording) => predict(recording, { live: true }).counts.repetitions ?? {};
}

async function outcomesOf(
  pupils: readonly Pupil[],
  alter = (recording: Recording) => recording,
): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const pupil of pupils) {
    const [count, taught] = [await counterOf(pupil), firstSets(pupil.sets)];
    for (const { recording, activity, repetitions } of pupil.sets.filter((set) => !taught.includes(set)))
      outcomes.push({ activity, error: (count(alter(recording))[activity] ?? 0) - repetitions });
  }
  return outcomes;
}

function describe(outcomes: readonly Outcome[]): string {
  const within = (most: number) =>
    percent(mean(outcomes.map(({ error }) => Number(Math.abs(error) <= most))));
  return `${within(2)} within two, ${within(1)} within one, ${within(0)} exact, of ${outcomes.length} sets`;
}

/** As if the phone were worn another way round. */
function turned(recording: Recording): Recording {
  const streams = Object.entries(recording.streams).map(([name, [x, y, z]]) => [name, [y, z, x]]);
  return { ...recording, streams: Object.fromEntries(streams) };
}

const UNREPEATED = [
  'sitting',
  'standing',
  'lying',
  'putting a jacket on and off',
  'sitting down and getting up',
];

async function describeStrays(pupils: readonly Pupil[], clips: readonly Recording[]): Promise<string> {
  let strays = 0;
  for (const pupil of pupils) {
    const count = await counterOf(pupil);
    strays += sum(clips.flatMap((clip) => Object.values(count(clip))));
  }
  return `${strays} counted in ${Math.round((pupils.length * sum(clips.map(secondsOf))) / 60)} minutes`;
}

const IN_HAND = ['squats', 'lateral raises'];

export async function pupilsOf(isWanted: (entry: Entry) => boolean): Promise<Pupil[]> {
  return (await folds()).flatMap(({ model: base, entries }) => {
    const counted = entries.filter((entry) => entry.repetitions > 0 && isWanted(entry));
    return [...groupBy(counted, ({ person }) => person).values()].map((sets) => ({ base, sets }));
  });
}

export const byActivity = ({ base, sets }: Pupil): Pupil[] =>
  [...groupBy(sets, ({ activity }) => activity).values()].map((own) => ({ base, sets: own }));

export async function repetitionRows(): Promise<Row[]> {
  const everyone = (await folds()).flatMap(({ entries }) => entries.filter(({ zip }) => zip === 'people'));
  const together = await pupilsOf(({ zip }) => zip === 'people');
  const singly = together.flatMap(byActivity);
  const inHand = await pupilsOf(({ set, activity }) => set === 'weihai' && IN_HAND.includes(activity));
  const atWrist = (activities: string[]) =>
    everyone.flatMap(({ position, activity, recording }) =>
      position === 'wrist' && activities.includes(activity) ? [recording] : [],
    );
  const walks = atWrist(['walking']).filter(({ streams }) => streams.gyro);
  let next = 0;
  const walk = () => walks[next++ % walks.length];
  const amidWalking = (set: Recording) =>
    joined([walk(), set, walk()].map((trial) => ({ trial, start: 0, end: secondsOf(trial) })));
  const outcomes = await outcomesOf(singly);
  return [
    ['One exercise added', describe(outcomes)],
    ['Of those, burpees', describe(outcomes.filter(({ activity }) => activity === 'burpees'))],
    ['The phone then worn another way round', describe(await outcomesOf(singly, turned))],
    ['Each set spliced between two stretches of walking', describe(await outcomesOf(singly, amidWalking))],
    ["All of a person's exercises added", describe(await outcomesOf(together))],
    [
      'Those models, on rest and motion that does not repeat',
      await describeStrays(together, atWrist(UNREPEATED)),
    ],
    ['Those models, on walking', await describeStrays(together, atWrist(['walking']))],
    ['Untrimmed sets with the phone in the hand', describe(await outcomesOf(inHand.flatMap(byActivity)))],
  ];
}
