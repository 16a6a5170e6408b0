import { describe, expect, test } from 'vitest';
import { performance } from '../../../support/gestures';
import { madeUpRecording, madeUpTrials } from '../../../support/motion';
import { QUICK_SETTINGS } from '../../../support/quick-settings';
import { evaluate } from '../evaluation/evaluate';
import { readModel, writeModel } from '../recognition/model-file';
import { loadRecognizer } from '../recognition/recognizer';
import { emptyStream, sampleAt } from '../recording/samples';
import { train } from '../training/train';
import { RECIPES } from './catalog';

const ACTIVITIES = ['jumping', 'standing', 'walking'];
const trials = () => madeUpTrials(ACTIVITIES, 3, { seconds: 8, rateHz: 60 });

/** Templates are of single movements, so for them each activity is acted out as a gesture. */
function asGesture(activity, { seed, rateHz = 100, subject = null }) {
  const name = { jumping: 'chop', standing: 'left', walking: 'clockwise' }[activity];
  const trial = performance([name], seed, { rateHz });
  return { ...trial, subject, spans: [{ ...trial.spans[0], label: activity }] };
}

const gestures = () =>
  ACTIVITIES.flatMap((activity) =>
    [1, 2, 3].map((seed) => asGesture(activity, { seed, subject: `person-${seed}` })),
  );

describe.each(RECIPES.map(({ name }) => name))('%s', (recipe) => {
  const [taught, perform] = recipe === 'template' ? [gestures, asGesture] : [trials, madeUpRecording];
  const options = { recipe, settings: QUICK_SETTINGS[recipe] };

  test('recognises another person at another rate, after a trip through its file', async () => {
    const model = await train(taught(), options);
    const read = await readModel(writeModel(model), 'model.json');
    expect(read).toEqual(model);
    const { predict } = await loadRecognizer(read);
    expect(ACTIVITIES.map((activity) => predict(perform(activity, { seed: 9 })).label)).toEqual(ACTIVITIES);
  });

  test('gives the same bytes for the same seed, and reports progress that never goes back', async () => {
    const shares = [];
    const first = await train(taught(), {
      ...options,
      seed: 7,
      onProgress: ({ share }) => shares.push(share),
    });
    expect(writeModel(await train(taught(), { ...options, seed: 7 }))).toBe(writeModel(first));
    expect(shares).toEqual(shares.toSorted((a, b) => a - b));
    expect(shares.at(-1)).toBe(1);
  });

  test('shows live exactly what a live prediction of the recording gives', async () => {
    const recognizer = await loadRecognizer(await train(taught(), options));
    const recording = perform('jumping', { seed: 9, rateHz: 60 });
    const run = recognizer.start();
    const readings = [
      ...[...recording.time.keys()].flatMap((i) => run.push(sampleAt(recording, i))),
      ...run.finish(),
    ];
    expect(readings.length).toBeGreaterThan(0);
    expect(readings).toMatchObject(recognizer.predict(recording, { live: true }).windows);
  });

  test('gives no NaN on constant input with one trial a label', async () => {
    const flat = madeUpTrials(['still', 'standing'], 1, { seconds: 3 }).map((trial) => ({
      ...trial,
      streams: { acc: emptyStream(trial.time.length), gyro: emptyStream(trial.time.length) },
    }));
    const model = await readModel(writeModel(await train(flat, options)), 'model.json');
    const { predict } = await loadRecognizer(model);
    for (const recording of [flat[0], madeUpRecording('jumping')]) {
      const { windows, ranking } = predict(recording);
      expect(windows.length).toBeGreaterThan(0);
      expect(JSON.stringify({ windows, ranking })).not.toContain('null');
    }
  });

  test('is evaluated with charts', async () => {
    const { trials: verdicts, figures } = await evaluate(taught(), { ...options, folds: 3, figures: true });
    expect(verdicts.accuracy).toBeGreaterThan(0.75);
    const ids = figures.map(({ id }) => id);
    expect(ids).toEqual([...new Set(ids)]);
    expect(ids).toEqual(
      expect.arrayContaining(['confusion-matrix', 'decoded-sequence', 'window-map', 'minutes-by-label']),
    );
    expect(JSON.stringify(figures)).not.toContain('null');
  });
});

test.each([
  ['gmm-hmm', {}],
  ['forest', QUICK_SETTINGS.forest],
  ['forest', { ...QUICK_SETTINGS.forest, features: 'default', smoothing: 'hmm' }],
  ['cnn', { ...QUICK_SETTINGS.cnn, smoothing: 'hmm' }],
])('%s with %o calls an activity that it never saw unknown', async (recipe, settings) => {
  const { predict } = await loadRecognizer(
    await train(madeUpTrials(['standing', 'walking'], 3), { recipe, settings }),
  );
  const labels = ['walking', 'shaking'].map(
    (activity) => predict(madeUpRecording(activity, { seed: 9 })).label,
  );
  expect(labels).toEqual(['walking', 'unknown']);
});

test.each(['gmm-hmm', 'forest', 'cnn'])('%s learns from body-worn sensors', async (recipe) => {
  const worn = (trial) => ({ ...trial, streams: { back: trial.streams.acc, thigh: trial.streams.gyro } });
  const model = await train(trials().map(worn), { recipe, settings: QUICK_SETTINGS[recipe] });
  const { predict } = await loadRecognizer(await readModel(writeModel(model), 'model.json'));
  expect(predict(worn(madeUpRecording('walking', { seed: 9 }))).label).toBe('walking');
  expect(() => predict(madeUpRecording('walking'))).toThrow('has no back or thigh stream');
});
