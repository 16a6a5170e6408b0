import { beforeAll, describe, expect, test } from 'vitest';
import { performance } from '../../../../support/gestures';
import { madeUpRecording } from '../../../../support/motion';
import { readModel, writeModel } from '../../recognition/model-file';
import { loadRecognizer } from '../../recognition/recognizer';
import { emptyStream, sampleAt } from '../../recording/samples';
import { train } from '../../training/train';

const NAMES = ['anticlockwise', 'chop', 'clockwise', 'left', 'right'];

const teach = (trials, settings = {}) => train(trials, { recipe: 'template', settings });
const named = (trial, label) => ({ ...trial, spans: [{ ...trial.spans[0], label }] });
const labelsOf = ({ windows }) => windows.map(({ label }) => label);
const withoutGyroscope = (trial) => ({ ...trial, streams: { acc: trial.streams.acc } });

/** Each reading with the time of the sample that brought it. */
function listen(recognizer, recording) {
  const run = recognizer.start();
  return [...recording.time].flatMap((time, i) =>
    run.push(sampleAt(recording, i)).map((reading) => ({ ...reading, time })),
  );
}

let recognizer;

beforeAll(async () => {
  recognizer = await loadRecognizer(await teach(NAMES.map((name) => performance([name], 1))));
});

describe('from one example of each', () => {
  test('there is nothing to warn of', () => {
    expect(recognizer.model.training.warnings).toEqual([]);
  });

  test.each([20, 60, 200])('gestures and their mirror images are told apart at %i Hz', (rateHz) => {
    const trials = NAMES.map((name) => performance([name], 9, { rateHz }));
    expect(trials.map((trial) => recognizer.predict(trial).label)).toEqual(NAMES);
    expect(trials.map((trial) => recognizer.predict(withoutGyroscope(trial)).label)).toEqual(NAMES);
  });

  test.each([0.9, 2.8])('a gesture that takes %f s is still the same one', (seconds) => {
    expect(NAMES.map((name) => recognizer.predict(performance([name], 9, { seconds })).label)).toEqual(NAMES);
  });

  test.each(['still', 'walking', 'shaking'])('%s is no gesture, as a trial or hands-free', (activity) => {
    const recording = madeUpRecording(activity, { seconds: 6 });
    expect(recognizer.predict(recording).label).toBe('unknown');
    expect(recognizer.predict(recording, { live: true }).windows).toEqual([]);
  });

  test('the chart of a match lays the motion over its template', () => {
    const [{ title, series }] = recognizer.predict(performance(['left'], 9), { figures: true }).figures;
    const [motion, template] = [series[0].y, series[3].y];
    expect(title).toBe('Match with left');
    expect(Math.min(...motion)).toBeCloseTo(-5, 0);
    expect(Math.max(...motion.map((value, i) => Math.abs(value - template[i])))).toBeLessThan(1.5);
  });
});

describe('hands-free', () => {
  const names = ['chop', 'left', 'clockwise', 'left', 'right', 'anticlockwise'];

  test.each([20, 100])('at %i Hz each gesture is found once, whole, within half a second', (rateHz) => {
    const recording = withoutGyroscope(performance(names, 9, { rateHz }));
    const readings = listen(recognizer, recording);
    expect(readings.map(({ label }) => label)).toEqual(names);
    expect(readings).toMatchObject(recognizer.predict(recording, { live: true }).windows);
    const [last, trueEnd] = [readings.at(-1), recording.time.at(-1) - 1.5];
    expect(Math.abs(readings[0].start - 1.5)).toBeLessThan(0.2);
    expect(Math.abs(last.end - trueEnd)).toBeLessThan(0.2);
    expect(last.time - trueEnd).toBeLessThan(0.5);
  });

  test('a gesture that opens as another does is waited for', async () => {
    const slow = { seconds: 3 };
    const model = await teach([performance(['right'], 1, { seconds: 1 }), performance(['corner'], 1, slow)]);
    const both = await loadRecognizer(model);
    expect(listen(both, performance(['corner', 'corner'], 9, slow)).map(({ label }) => label)).toEqual([
      'corner',
      'corner',
    ]);
    expect(listen(both, performance(['right'], 9, { seconds: 1 })).map(({ label }) => label)).toEqual([
      'right',
    ]);
  });

  test('one gesture can be taught alone, and the threshold says how much else is taken for it', async () => {
    const { predict } = await loadRecognizer(await teach([performance(['left'], 1)]));
    const recording = performance(['right', 'left', 'chop'], 9);
    expect(labelsOf(predict(recording, { live: true }))).toEqual(['left']);
    expect(labelsOf(predict(recording, { live: true, unknownAbove: 0.01 }))).toEqual([]);
    expect(labelsOf(predict(recording, { live: true, unknownAbove: 10 })).length).toBeGreaterThan(2);
  });
});

describe('training says', () => {
  const warningsOf = async (trials) => (await teach(trials)).training.warnings;
  const lefts = [1, 2].map((seed) => performance(['left'], seed));

  test('when two gestures are too alike', async () => {
    expect(await warningsOf([lefts[0], named(lefts[1], 'west'), performance(['chop'], 1)])).toEqual([
      '"left" and "west" are too alike to tell apart well. Change one of them.',
    ]);
  });

  test('which example is unlike the others', async () => {
    const slip = named(performance(['chop'], 1), 'left');
    expect(await warningsOf([lefts[0], slip, lefts[1]])).toEqual([
      expect.stringContaining('Example 2 of "left" is unlike the others'),
    ]);
    expect(await warningsOf([lefts[0], slip])).toEqual([expect.stringContaining('unlike each other')]);
  });

  test('when an example is still, or too long', async () => {
    const still = { ...lefts[0], streams: { acc: emptyStream(lefts[0].time.length) } };
    expect(await warningsOf([still])).toEqual([
      expect.stringContaining('all zero'),
      expect.stringContaining('almost still'),
    ]);
    expect(await warningsOf([madeUpRecording('walking', { seconds: 25 })])).toEqual([
      expect.stringContaining('only the first 20 s count'),
    ]);
  });
});

test('a model keeps no more templates than it is told to', async () => {
  const model = await teach(
    [1, 2, 3, 4].map((seed) => performance(['left'], seed)),
    { templates: 2 },
  );
  expect((await readModel(writeModel(model), 'm.json')).parameters.templates[0]).toHaveLength(2);
});
