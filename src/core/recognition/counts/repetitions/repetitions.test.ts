import { beforeAll, describe, expect, test } from 'vitest';
import { exercise, exerciseSamples } from '../../../../../support/exercise';
import { performance } from '../../../../../support/gestures';
import { madeUpRecording, madeUpTrials } from '../../../../../support/motion';
import { train } from '../../../training/train';
import { readModel, writeModel } from '../../model-file';
import { loadRecognizer } from '../../recognizer';
import { loadStarter } from '../../starter';
import { Repetitions } from './repetitions';
import { withSets } from './sets';

const add = async (trials) => train(trials, { base: await loadStarter() });
const told = (trial, repetitions) => ({ ...trial, spans: [{ ...trial.spans[0], repetitions }] });
const countIn = async (model, trial) =>
  (await loadRecognizer(model)).predict(trial, { live: true }).counts.repetitions;

/** The count if every window had this label, so that only the motion decides. */
function countAs(label, recording) {
  const ends = new Set(recording.time.map((time) => Math.floor(2 * time) / 2));
  const windows = [...ends].filter((end) => ends.has(end - 2)).map((end) => ({ start: end - 2, end, label }));
  const counter = new Repetitions(model.cycles);
  counter.countStored(recording, windows, []);
  return counter.totals().repetitions.squats;
}

let model;
let recognizer;

beforeAll(async () => {
  model = await readModel(writeModel(await add([exercise([6])])), 'm.json');
  recognizer = await loadRecognizer(model);
});

describe('after one set is added to the starter', () => {
  test('sets are counted apart, and each is one segment', () => {
    const { counts, segments } = recognizer.predict(exercise([8, 3], { seed: 2, restSeconds: 10 }));
    expect(counts.repetitions).toEqual({ squats: 11 });
    expect(segments.flatMap(({ label, repetitions }) => (repetitions ? [[label, repetitions]] : []))).toEqual(
      [
        ['squats', 8],
        ['squats', 3],
      ],
    );
  });

  test('live, the count rises by one from two, and each new set starts again', () => {
    const run = recognizer.start();
    const readings = exerciseSamples([5, 3], { seed: 3, restSeconds: 10 }).flatMap((sample) =>
      run.push(sample),
    );
    const changes = (values) => values.filter((value, i) => value !== values[i - 1]);
    expect(changes(readings.map(({ set }) => set?.repetitions ?? 0))).toEqual([0, 2, 3, 4, 5, 2, 3]);
    expect(readings.at(-1).counts.repetitions).toEqual({ squats: 8 });
  });

  test.each([{ seconds: 1.4 }, { seconds: 3.2 }, { rateHz: 10 }, { rateHz: 200 }, { restSeconds: 0 }])(
    'a set with %o is counted',
    (options) => {
      expect(countAs('squats', exercise([7], { seed: 4, ...options }))).toBe(7);
    },
  );

  test('so is one with the phone worn another way round, or without gravity', () => {
    const set = exercise([7], { seed: 4 });
    const turned = Object.entries(set.streams).map(([name, [x, y, z]]) => [name, [y, z, x]]);
    expect(countAs('squats', { ...set, streams: Object.fromEntries(turned) })).toBe(7);
    expect(countAs('squats', { ...set, streams: { acc: set.streams.acc } })).toBe(7);
  });

  test('a set that outlasts what the counter remembers loses nothing', () => {
    expect(countAs('squats', exercise([60], { seed: 5 }))).toBe(60);
  });

  test('a gap loses no repetition before it', () => {
    const set = exercise([4, 5], { seed: 5 });
    const time = set.time.map((moment) => (moment > 9.5 ? moment + 30 : moment));
    expect(countAs('squats', { ...set, time })).toBe(9);
  });

  test('rest, one movement, and motion that does not repeat count nothing, whatever their label', () => {
    const others = [
      madeUpRecording('standing'),
      exercise([1]),
      performance(['chop', 'left', 'clockwise'], 1),
    ];
    expect(others.map((recording) => countAs('squats', recording))).toEqual([0, 0, 0]);
  });

  test('nor does anything under another label', () => {
    expect(countAs('walking', exercise([7]))).toBe(0);
  });
});

describe('training', () => {
  test('learns no cycle of a gait, of rest or of motion that does not repeat', async () => {
    const relabel = (trial, label) => ({ ...trial, spans: [{ ...trial.spans[0], label }] });
    const plain = await train([
      ...madeUpTrials(['walking', 'jumping'], 1),
      relabel(madeUpRecording('standing'), 'plank'),
      relabel(performance(['chop', 'left', 'clockwise'], 1), 'tidying'),
    ]);
    expect(plain).not.toHaveProperty('cycles');
    expect(await countIn(plain, madeUpRecording('walking'))).toBeUndefined();
  });

  test('keeps what its base counted', async () => {
    expect((await train(madeUpTrials(['walking'], 1), { base: model })).cycles).toEqual(model.cycles);
  });

  test('takes two cycles for one repetition if the true count says so', async () => {
    expect(await countIn(await add([told(exercise([8]), 4)]), exercise([12], { seed: 2 }))).toEqual({
      squats: 6,
    });
  });

  test('counts each side of an alternating exercise if the true count says so', async () => {
    const [taught, tried] = [
      exercise([10], { alternates: true }),
      exercise([8], { alternates: true, seed: 2 }),
    ];
    expect(await countIn(await add([taught]), tried)).toEqual({ squats: 4 });
    expect(await countIn(await add([told(taught, 10)]), tried)).toEqual({ squats: 8 });
  });

  test('is not put off by a true count that is one out', async () => {
    expect(await countIn(await add([told(exercise([6]), 7)]), exercise([9], { seed: 2 }))).toEqual({
      squats: 9,
    });
  });

  test('refuses a count that is none, and tells of one that it cannot use', async () => {
    await expect(add([told(exercise([6]), 2.5)])).rejects.toThrow('squats-1.csv has a count of 2.5');
    const { training } = await add([told(exercise([], { restSeconds: 8 }), 5)]);
    expect(training.warnings).toContainEqual(expect.stringContaining('"squats" was given a count'));
  });
});

test.each([
  [(cycle) => (cycle.label = 'rowing'), 'cycles.0.label'],
  [(cycle) => (cycle.seconds = 0), 'cycles.0.seconds'],
  [(cycle) => cycle.templates[0].pop(), 'cycles.0.templates.0'],
])('damage %# to a cycle is refused', async (damage, place) => {
  const copy = structuredClone(model);
  damage(copy.cycles[0]);
  await expect(readModel(writeModel(copy), 'm.json')).rejects.toThrow(`"${place}" is wrong`);
});

test('a set takes over the flicker within it and the segments of its label beside it, and spans no gap', () => {
  const span = (start, end, label, repetitions) => ({
    start,
    end,
    label,
    ...(repetitions && { repetitions }),
  });
  const segments = [
    span(0, 4, 'still'),
    span(4, 8, 'squats'),
    span(8, 9, 'unknown'),
    span(9, 30, 'squats'),
    span(40, 50, 'squats'),
  ];
  expect(withSets(segments, [span(3, 12, 'squats', 4), span(20, 28, 'squats', 3)])).toEqual([
    span(0, 3, 'still'),
    span(3, 20, 'squats', 4),
    span(20, 30, 'squats', 3),
    span(40, 50, 'squats'),
  ]);
});
