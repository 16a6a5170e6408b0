import { beforeAll, describe, expect, test } from 'vitest';
import { exercise, exerciseSamples } from '../../support/exercise';
import { madeUpRecording } from '../../support/motion';
import { simulate } from '../core/recording/simulator';
import { evaluate, InputError, listen, loadModel, readFiles, train, writeModel } from './index';

const motion = simulate('walking', 1);
const WALK = Array.from({ length: 600 }, (_, i) => motion(i / 60));
const CSV = `time,acc_x,acc_y,acc_z\n${WALK.map(({ time }) => `${time},0,0,1`).join('\n')}`;
const FILE = { name: 'a.csv', content: CSV };

let recognizer;
beforeAll(async () => void (recognizer = await loadModel()));

function labelsOf(samples) {
  const run = recognizer.start();
  return samples.flatMap((sample) => run.push(sample)).map(({ label }) => label);
}

async function refusalOf(call) {
  const error = await (async () => call())().then(
    () => undefined,
    (thrown) => thrown,
  );
  expect(error).toBeInstanceOf(InputError);
  return error.message;
}

describe('push', () => {
  const MISTAKES = [
    ['milliseconds', (sample) => ({ ...sample, time: 1000 * sample.time }), /"time" is in seconds/],
    ['a clock that stands still', (sample) => ({ ...sample, time: 5 }), /do not go forward/],
    ['no time', ({ acc }) => ({ acc }), /"time" is not a number/],
    ['x, y and z alone', ({ time, acc: [x, y, z] }) => ({ time, x, y, z }), /"acc" is missing/],
    [
      'an object for acc',
      ({ time, acc: [x, y, z] }) => ({ time, acc: { x, y, z } }),
      /"acc" is not an array/,
    ],
    [
      'strings',
      (sample) => ({ ...sample, gyro: sample.gyro.map(String) }),
      /"gyro" is not an array of three numbers/,
    ],
    ['nothing', () => undefined, /"time"/],
  ];

  test.each(MISTAKES)('says what is wrong with %s, at the hundredth', async (_, spoil, message) => {
    expect(labelsOf(WALK.slice(0, 99).map(spoil))).toEqual([]);
    expect(await refusalOf(() => labelsOf(WALK.slice(0, 100).map(spoil)))).toMatch(message);
  });

  test.each(MISTAKES)('never throws for %s after good samples', (_, spoil) => {
    expect(labelsOf([...WALK, ...WALK.map(spoil)])).toContain('walking');
  });

  test.each([[null], [[null, null, null]]])('takes a gyroscope of %j as absent', (gyro) => {
    const labels = labelsOf(WALK.map((sample) => ({ ...sample, gyro })));
    expect(labels).toEqual(labelsOf(WALK.map(({ time, acc, gravity }) => ({ time, acc, gravity }))));
    expect(labels).toContain('walking');
  });

  test('says at once that the model needs a sensor that never came, and skips a sample that lost it', async () => {
    const turning = WALK.map(({ time, gyro }) => ({ time: time + 10, gyro }));
    expect(await refusalOf(() => labelsOf(turning.slice(0, 1)))).toMatch(/no acc/);
    expect(labelsOf([...WALK, ...turning])).toEqual(labelsOf(WALK));
  });
});

test('finish counts a last repetition that no more motion followed', async () => {
  const run = (await loadModel(await train([exercise([8])], { base: 'starter' }))).start();
  const readings = exerciseSamples([6], { seed: 2, restSeconds: 0 }).flatMap((sample) => run.push(sample));
  expect([readings.at(-1).set.repetitions, run.finish().at(-1).set.repetitions]).toEqual([5, 6]);
  expect(run.finish()).toEqual([]);
});

test.each([
  ['listen in Node', () => listen(recognizer, () => undefined), /only in a page/],
  ['listen with a promise', () => listen(loadModel(), () => undefined), /await it first/],
  ['listen with no function', () => listen(recognizer), /function/],
  [
    'a unit that there is not',
    () => readFiles([FILE], { accUnit: 'gal' }),
    /accUnit is "gal". Use one of: m\/s2, g,/,
  ],
  ['a path', () => readFiles('walk.csv'), /opens no path, so read "walk.csv"/],
  ['paths', () => readFiles(['walk.csv']), /opens no path/],
  [
    'content that was not awaited',
    () => readFiles([{ name: 'a.csv', content: Promise.resolve(CSV) }]),
    /await it first/,
  ],
  ['no files', () => readFiles(), /takes Files/],
  ['a model that was not awaited', () => writeModel(Promise.resolve({})), /await it first/],
  ['a recognizer to write', () => writeModel(recognizer), /use its model/],
  ['a promise to load', () => loadModel(Promise.resolve({})), /await it first/],
  ['what was read, to train', async () => train(await readFiles([FILE])), /use its recordings/],
  [
    'what was read, to test on',
    async () => evaluate([madeUpRecording('walking')], { test: await readFiles([FILE]) }),
    /use its recordings/,
  ],
  ['files to train', () => train([FILE]), /array of recordings/],
  ['an array to predict', () => recognizer.predict([madeUpRecording('walking')]), /one recording.*an array/],
  ['another base by name', () => train([madeUpRecording('walking')], { base: 'model.json' }), /"starter"/],
])('%s is refused with what is wanted', async (_, call, message) => {
  expect(await refusalOf(call)).toMatch(message);
});

test('reads one file, an ArrayBuffer, and a unit in capitals', async () => {
  const content = new TextEncoder().encode(CSV).buffer;
  const { recordings } = await readFiles({ name: 'a.csv', content }, { accUnit: 'G', gravity: 'included' });
  expect(recordings[0].streams.gravity[2].at(-1)).toBeCloseTo(9.80665, 3);
});

test('trains from the starter by its name, as from the model itself', async () => {
  const trials = [exercise([6])];
  expect(await train(trials, { base: 'starter' })).toEqual(await train(trials, { base: recognizer.model }));
});

test('predicts on samples alone', () => {
  const { time, streams } = madeUpRecording('walking');
  expect(recognizer.predict({ time, streams }).label).toBe('walking');
});
