import { percent } from '../../src/core/base/wording';
import { groupBy, sum } from '../../src/core/math/arrays';
import { Random } from '../../src/core/math/random';
import { mean, quantile } from '../../src/core/math/statistics';
import { OPEN_SET_SHARE } from '../../src/core/recipes/template/info';
import { loadRecognizer, type Recognizer } from '../../src/core/recognition/recognizer';
import { splitGravity } from '../../src/core/recording/gravity';
import { UNKNOWN } from '../../src/core/recording/labels';
import {
  rateHzOf,
  secondsOf,
  type Recording,
  type Sample,
  type Span,
} from '../../src/core/recording/recording';
import { packSamples, sampleAt } from '../../src/core/recording/samples';
import { train } from '../../src/core/training/train';
import { dataSet } from './data';
import { labelOf } from './live';
import { indexed } from './indexed';
import { withStreams } from './phones';
import type { Row } from './table';

/** Gestures that are taught by their first examples, and tried on the rest. */

interface Lesson {
  taught: Recording[];
  tried: Recording[];
}

const APART_SECONDS = 1.5;
const PROMPT_SECONDS = 0.5;

/** In m/s², on each axis, between gestures. */
const TREMOR = 0.05;

const withoutGyroscope = (trial: Recording) => withStreams(trial, ['acc', 'gravity']);

const byPerson = (trials: readonly Recording[]) => [...groupBy(trials, ({ subject }) => subject).values()];

function ownLessons(trials: readonly Recording[], examples: number): Lesson[] {
  return byPerson(trials).map((own) => {
    const gestures = [...groupBy(own, labelOf).values()];
    return {
      taught: gestures.flatMap((tries) => tries.slice(0, examples)),
      tried: gestures.flatMap((tries) => tries.slice(examples)),
    };
  });
}

/** Each half of the people teaches the other. */
function strangersLessons(trials: readonly Recording[]): Record<string, Lesson> {
  const everyone = byPerson(trials);
  const [first, second] = [everyone.splice(0, everyone.length / 2).flat(), everyone.flat()];
  return { first: { taught: first, tried: second }, second: { taught: second, tried: first } };
}

const learn = async (taught: Recording[]) => loadRecognizer(await train(taught, { recipe: 'template' }));

/** A trial that is called unknown is wrong. */
export async function shareRight(lessons: readonly Lesson[]): Promise<number> {
  const verdicts: number[] = [];
  for (const { taught, tried } of lessons) {
    const { predict } = await learn(taught);
    verdicts.push(...tried.map((trial) => Number(predict(trial).label === labelOf(trial))));
  }
  return mean(verdicts);
}

/** With one example of one gesture taught, the shares that the app takes for it: of its other tries, and of other gestures. */
async function describeOpenSet(trials: readonly Recording[]): Promise<string> {
  const taken: Record<'same' | 'other', number[]> = { same: [], other: [] };
  for (const own of byPerson(trials)) {
    const gestures = [...groupBy(own, labelOf).values()];
    for (const tries of gestures) {
      const { predict } = await learn(tries.slice(0, 1));
      const isTaken = (trial: Recording) =>
        Number(predict(trial, { unknownAbove: OPEN_SET_SHARE }).label !== UNKNOWN);
      taken.same.push(...tries.slice(1).map(isTaken));
      taken.other.push(
        ...gestures.flatMap((others) => (others === tries ? [] : others.slice(0, 1))).map(isTaken),
      );
    }
  }
  return `${percent(mean(taken.same))} of its tries are taken for it, and ${percent(mean(taken.other))} of other gestures`;
}

/** The trials in a shuffled row, as an accelerometer feels them. Between two, the hand drifts to the next posture. */
function streamOf(trials: readonly Recording[]): Pick<Recording, 'time' | 'streams'> & { spans: Span[] } {
  const random = new Random(1);
  const felt = (trial: Recording, i: number) => {
    const { acc, gravity } = sampleAt(trial, i);
    return acc!.map((value, axis) => value + gravity![axis]);
  };
  const samples: Sample[] = [];
  const spans: Span[] = [];
  let [now, posture]: [number, number[]?] = [0];
  const drift = (to: number[], rateHz: number) => {
    const [from, steps] = [posture ?? to, Math.round(APART_SECONDS * rateHz)];
    for (let step = 1; step < steps; step++) {
      const [x, y, z] = from.map(
        (value, axis) => value + ((to[axis] - value) * step) / steps + TREMOR * random.normal(),
      );
      samples.push({ time: now + (APART_SECONDS * step) / steps, acc: [x, y, z] });
    }
    now += APART_SECONDS;
  };
  for (const trial of random.shuffled(trials)) {
    drift(felt(trial, 0), rateHzOf(trial));
    trial.time.forEach((time, i) => {
      const [x, y, z] = (posture = felt(trial, i));
      samples.push({ time: now + time, acc: [x, y, z] });
    });
    const start = now - samples[0].time;
    spans.push({ start, end: start + secondsOf(trial), label: labelOf(trial) });
    now += secondsOf(trial);
  }
  drift(posture!, rateHzOf(trials[0]));
  const { time, streams } = packSamples(samples);
  return { time, streams: { ...streams, gravity: splitGravity(time, streams.acc!) }, spans };
}

/** For each gesture that was found exactly once and named right, the seconds from its end to its name. */
function delaysOf(recognizer: Recognizer, trials: readonly Recording[]): number[] {
  const stream = streamOf(trials);
  const run = recognizer.start();
  const found = Array.from(stream.time).flatMap((time, i) =>
    run.push(sampleAt(stream, i)).map((reading) => ({ ...reading, time })),
  );
  return stream.spans.flatMap(({ start, end, label }) => {
    const own = found.filter(
      (one) => Math.abs(one.start + one.end - start - end) < end - start + APART_SECONDS,
    );
    return own.length === 1 && own[0].label === label ? [own[0].time - Math.min(end, own[0].end)] : [];
  });
}

export async function handsFree(trials: readonly Recording[], everyday: readonly Recording[], examples = 3) {
  const lessons = ownLessons(trials.map(withoutGyroscope), examples);
  const minutes = sum(everyday.map(secondsOf)) / 60;
  const [delays, alarms]: number[][] = [[], []];
  for (const { taught, tried } of lessons) {
    const recognizer = await learn(taught);
    delays.push(...delaysOf(recognizer, tried));
    const named = everyday.flatMap((clip) => recognizer.predict(clip, { live: true }).windows);
    alarms.push(named.filter(({ label }) => label !== UNKNOWN).length / minutes);
  }
  return { found: delays.length / sum(lessons.map(({ tried }) => tried.length)), delays, alarms };
}

async function describeHandsFree(...given: Parameters<typeof handsFree>): Promise<string> {
  const { found, delays, alarms } = await handsFree(...given);
  const prompt = mean(delays.map((seconds) => Number(seconds <= PROMPT_SECONDS)));
  return [
    `${percent(found)} found once and named right`,
    `named ${quantile(delays, 0.5).toFixed(2)} s after the end, ${percent(prompt)} within ${PROMPT_SECONDS} s`,
    `${mean(alarms).toFixed(2)} false alarms a minute, ${Math.max(...alarms).toFixed(2)} for the worst person`,
  ].join('; ');
}

async function gestureSets(): Promise<Record<string, Recording[]>> {
  const read = (name: string) => dataSet(name, { gravity: 'included' });
  const inHand = (await indexed('people')).filter(({ set }) => set === 'handgestures');
  return {
    strokes: await read('strokes'),
    forearm: await read('forearm'),
    handgestures: inHand.map(({ recording }) => recording),
  };
}

export async function templateRows(): Promise<Row[]> {
  const { strokes, forearm, handgestures } = await gestureSets();
  const own = {
    strokes,
    forearm,
    'forearm without its gyroscope': forearm.map(withoutGyroscope),
    handgestures,
  };
  const rows: Row[] = [];
  for (const [name, trials] of Object.entries(own)) {
    const [one, three] = [await shareRight(ownLessons(trials, 1)), await shareRight(ownLessons(trials, 3))];
    rows.push([
      `${name}, each person's own`,
      `${percent(one)} from one example, ${percent(three)} from three`,
    ]);
  }
  for (const [name, trials] of Object.entries({ strokes, forearm, handgestures }))
    rows.push([`${name}, one gesture held in the app`, await describeOpenSet(trials)]);
  for (const [half, lesson] of Object.entries(strangersLessons(forearm)))
    rows.push([
      `forearm, taught by the ${half} half of the people and tried on the others`,
      percent(await shareRight([lesson])),
    ]);
  return rows;
}

export async function handsFreeRows(): Promise<Row[]> {
  const wrists = (await indexed('people')).filter(({ position }) => position === 'wrist');
  const everyday = wrists.map(({ recording }) => withoutGyroscope(recording));
  const rows: Row[] = [];
  for (const [name, trials] of Object.entries(await gestureSets()))
    rows.push([`${name}, from three examples`, await describeHandsFree(trials, everyday)]);
  return rows;
}
