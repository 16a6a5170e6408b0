import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { DATA_FOLDER, dataSet, HAS_DATA } from '../scripts/evaluation/data';
import { gestureRows } from '../scripts/evaluation/recipes';
import { stepErrors } from '../scripts/evaluation/steps';
import { checkData } from '../src/core/training/checks/checks';
import { evaluate } from '../src/core/evaluation/evaluate';
import { classicFeatures } from '../src/core/features/classic-163';
import { mean } from '../src/core/math/statistics';
import { loadRecognizer } from '../src/core/recognition/recognizer';
import { featureTable } from '../src/core/training/feature-table';
import { train } from '../src/core/training/train';

// The figures that are quick to check. `npm run accuracy` measures them all. The encoder that ships has seen
// six-activities, so the default recipe is tested on that set without it.
describe.skipIf(!HAS_DATA)('accuracy on real recordings', () => {
  test('all 163 features match the notebook to a millionth', () => {
    const { windows } = JSON.parse(readFileSync(join(DATA_FOLDER, 'features-163.json'), 'utf8'));
    const { names, measure } = classicFeatures({ rateHz: 100, size: 200, step: 50 }, ['acc', 'gyro']);
    for (const { channels, expected } of windows) {
      const values = measure(channels.map((channel) => Float64Array.from(channel)));
      expect(names).toEqual(Object.keys(expected));
      expect(
        names.filter((name, i) => !(Math.abs(values[i] - expected[name]) <= 1e-6 * Math.abs(expected[name]))),
      ).toEqual([]);
    }
  });

  test.each([
    ['gmm-hmm', 'six-activities', 'trial', 0.88, 62 / 68],
    ['gmm-hmm', 'four-activities', 'time', 0.98, 0.98],
    ['pca-gmm-hmm', 'six-activities', 'trial', 0.5, 60 / 68],
    ['gaussian-hmm', 'four-activities', 'time', 0.724, 0.724],
  ])('%s on %s by %s', async (recipe, data, split, windows, trials) => {
    const evaluation = await evaluate(await dataSet(data), {
      recipe,
      split,
      ...(data === 'six-activities' && { encoder: null }),
    });
    expect(evaluation.windows.accuracy).toBeGreaterThanOrEqual(windows);
    expect(evaluation.trials.accuracy).toBeGreaterThanOrEqual(trials);
  });

  test('a model of the postures in sessions, whose people the encoder never saw, takes no walk for one', async () => {
    const sessions = (await dataSet('sessions')).slice(0, 4);
    const postures = sessions.map((one) => ({
      ...one,
      spans: one.spans.filter(({ label }) => !/walking|stairs/.test(label)),
    }));
    const { predict } = await loadRecognizer(await train(postures));
    const walks = sessions.flatMap((one) =>
      predict(one).windows.filter(({ start, end }) =>
        one.spans.some((span) => span.label === 'walking' && span.start <= start && end <= span.end),
      ),
    );
    expect(mean(walks.map(({ label }) => Number(label === 'unknown')))).toBeGreaterThan(0.95);
  });

  test('the two unseen trials that are copies are found', async () => {
    const findings = checkData(await dataSet('six-activities'), await dataSet('six-activities-unseen'));
    const copies = findings
      .filter(({ kind }) => kind === 'test-in-training')
      .map(({ message }) => /jumping7|Walking12/.exec(message)[0]);
    expect(copies.sort()).toEqual(['Walking12', 'jumping7']);
  });

  test("most of the crowd's doubtful trials look mislabelled, and few of its others", async () => {
    const shareOf = async (name) => {
      const recordings = await dataSet(name);
      return checkData(recordings).filter(({ kind }) => kind === 'mislabelled').length / recordings.length;
    };
    expect(await shareOf('crowd-doubtful')).toBeGreaterThan(0.5);
    expect(await shareOf('crowd')).toBeLessThan(0.01);
  });

  test('every gesture file is right, for five seeds', async () => {
    expect((await gestureRows())[0][1]).toBe(Array(5).fill('30/5/8').join(', '));
  });

  test('steps are within 2% on average and 4% at worst', async () => {
    const errors = await stepErrors();
    expect(errors).toHaveLength(6);
    expect(mean(errors)).toBeLessThanOrEqual(0.02);
    expect(Math.max(...errors)).toBeLessThanOrEqual(0.04);
  });

  test('MotionSense gives the forest 27,720 windows of 54 features', async () => {
    const { names, rows } = await featureTable(await dataSet('motionsense'), { recipe: 'forest' });
    expect([rows.length, names.length]).toEqual([27_720, 54]);
  });
});
