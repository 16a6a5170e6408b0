import { percent } from '../../src/core/base/wording';
import { groupBy, sum } from '../../src/core/math/arrays';
import { mean } from '../../src/core/math/statistics';
import type { Model } from '../../src/core/model/model';
import { loadRecognizer } from '../../src/core/recognition/recognizer';
import { secondsOf, type Recording } from '../../src/core/recording/recording';
import { train } from '../../src/core/training/train';
import { strangers } from '../starter/held-out';
import { BY_PERSON } from '../starter/runs';
import { joined } from './changes';
import { people, type Indexed } from './people';
import type { Row } from './table';

/** A person adds their first set of five or more to a starter that has not seen them, without its count, and does the others live. */

const LEAST_TAUGHT = 5;

interface Lesson {
  base: Model;
  /** One person's sets. */
  sets: Indexed[];
}

interface Outcome {
  activity: string;
  error: number;
}

const firstSets = (sets: readonly Indexed[]) =>
  [...groupBy(sets, ({ activity }) => activity).values()].flatMap(
    (own) => own.find(({ repetitions }) => repetitions >= LEAST_TAUGHT) ?? [],
  );

async function counterOf({ base, sets }: Lesson): Promise<(recording: Recording) => Record<string, number>> {
  const taught = firstSets(sets).map(({ recording }) => recording);
  const { predict } = await loadRecognizer(await train(taught, { base }));
  return (recording) => predict(recording, { live: true }).counts.repetitions ?? {};
}

async function outcomesOf(
  lessons: readonly Lesson[],
  alter = (recording: Recording) => recording,
): Promise<Outcome[]> {
  const outcomes: Outcome[] = [];
  for (const lesson of lessons) {
    const [count, taught] = [await counterOf(lesson), firstSets(lesson.sets)];
    for (const { recording, activity, repetitions } of lesson.sets.filter((set) => !taught.includes(set)))
      outcomes.push({ activity, error: (count(alter(recording))[activity] ?? 0) - repetitions });
  }
  return outcomes;
}

function describe(outcomes: readonly Outcome[]): string {
  const within = (most: number) =>
    percent(mean(outcomes.map(({ error }) => Number(Math.abs(error) <= most))));
  return `${within(1)} within one, ${within(0)} exact, of ${outcomes.length} sets`;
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

async function describeStrays(lessons: readonly Lesson[], clips: readonly Recording[]): Promise<string> {
  let strays = 0;
  for (const lesson of lessons) {
    const count = await counterOf(lesson);
    strays += sum(clips.flatMap((clip) => Object.values(count(clip))));
  }
  return `${strays} counted in ${Math.round((lessons.length * sum(clips.map(secondsOf))) / 60)} minutes`;
}

export async function repetitionRows(): Promise<Row[]> {
  const everyone = await people();
  const folds = await strangers(BY_PERSON);
  const starterWithout = ([{ subject }]: Indexed[]) =>
    folds.find(({ entries }) => entries.some(({ person }) => person === subject))!.model;
  const counted = everyone.filter(({ repetitions }) => repetitions > 0);
  const together = [...groupBy(counted, ({ subject }) => subject).values()].map((sets) => ({
    base: starterWithout(sets),
    sets,
  }));
  const singly = together.flatMap(({ base, sets }) =>
    [...groupBy(sets, ({ activity }) => activity).values()].map((own) => ({ base, sets: own })),
  );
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
  ];
}
