import { readdirSync, readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { performance } from '../../../support/gestures';
import { madeUpRecording } from '../../../support/motion';
import { answersOf } from '../../../support/released-answers';
import { RECIPES } from '../recipes/catalog';
import { train } from '../training/train';
import { readModel, writeModel } from './model-file';
import { loadRecognizer } from './recognizer';

// These files are what users hold. Never make them again: add new ones beside them for a new version.
const FOLDER = new URL('./fixtures/', import.meta.url);
const FIXTURES = readdirSync(FOLDER).filter((name) => name.startsWith('model-v'));
const textOf = (name) => readFileSync(new URL(name, FOLDER), 'utf8');

const TRIALS = ['jumping', 'walking'].map((activity) => madeUpRecording(activity, { seed: 9, seconds: 4 }));
const GESTURES = ['chop', 'left'] as const;

test('every recipe has a version 1 fixture', () => {
  expect(FIXTURES).toEqual(expect.arrayContaining(RECIPES.map(({ name }) => `model-v1-${name}.json`)));
});

test.each(FIXTURES)('%s opens and recognises', async (name) => {
  const { predict } = await loadRecognizer(await readModel(textOf(name), name));
  const [trials, labels] = name.includes('template')
    ? [GESTURES.map((gesture) => performance([gesture], 9)), GESTURES]
    : [TRIALS, ['jumping', 'walking']];
  expect(trials.map((trial) => predict(trial).label)).toEqual(labels);
});

// The answers of the release that wrote them: the label, confidence and novelty of a first live window.
test.each([
  ['model-v1-gmm-hmm.json', 'walking', ['walking', 0.99663, 0.42872]],
  ['model-v1-gmm-hmm.json', 'running', ['jumping', 0.99488, 0.88935]],
  ['model-v1-gmm-hmm-adapted.json', 'walking', ['walking', 0.99933, 0.35113]],
  ['model-v1-gmm-hmm-adapted.json', 'running', ['jumping', 0.99933, 0.92181]],
])('%s keeps its answer to %s', async (name, activity, [label, confidence, novelty]) => {
  const { predict } = await loadRecognizer(await readModel(textOf(name), name));
  const [window] = predict(madeUpRecording(activity, { seed: 9, seconds: 4 }), { live: true }).windows;
  expect(window).toMatchObject({
    label,
    confidence: expect.closeTo(confidence, 4),
    novelty: expect.closeTo(novelty, 4),
  });
});

test.each(Object.entries(JSON.parse(textOf('answers-3f257e7.json'))))(
  '%s answers as it did in 3f257e7, before and after a correction',
  async (name, answers) => {
    expect(await answersOf(await readModel(textOf(name), name))).toEqual(
      answers.map(([label, ...figures]) => [label, ...figures.map((figure) => expect.closeTo(figure, 3))]),
    );
  },
);

test.each(FIXTURES.filter((name) => /v\d-gmm-hmm/.test(name)))(
  '%s learns one more activity as a base',
  async (name) => {
    const base = await readModel(textOf(name), name);
    const model = await train([madeUpRecording('running')], { base });
    const { predict } = await loadRecognizer(await readModel(writeModel(model), 'model.json'));
    const trials = [...TRIALS, madeUpRecording('running', { seed: 9 })];
    expect(trials.map((trial) => predict(trial).label)).toEqual(['jumping', 'walking', 'running']);
    expect([model.version, model.encoder]).toEqual([base.version, base.encoder]);
  },
);

test.each([
  [(model) => (model.encoder.network = 'AAAA'), '"encoder.network" is wrong'],
  [(model) => (model.settings.window = 3), 'Its encoder does not fit its recipe, windows or streams.'],
  [(model) => delete model.encoder, '"encoder" is missing.'],
])('damage %# to a model with an encoder is refused with its cause', async (damage, message) => {
  for (const name of ['model-v2-gmm-hmm-starter.json', 'model-v3-gmm-hmm-starter.json']) {
    const model = JSON.parse(textOf(name));
    damage(model);
    await expect(readModel(JSON.stringify(model), 'm.json')).rejects.toThrow(message);
  }
});

test.each([
  [(model) => (model.version = 4), 'm.json is a version 4 model, from a newer Kinemark'],
  [(model) => delete model.format, 'm.json is not a Kinemark model.'],
  [(model) => delete model.labels, 'm.json is a damaged model. "labels" is missing.'],
  [(model) => (model.recipe = 'svm'), 'There is no recipe "svm"'],
  [(model) => (model.settings.window = -1), 'The setting window is "-1"'],
  [(model) => model.parameters.whitener.pop(), '"whitener" is wrong'],
  [
    (model) => (model.parameters.heads[0].mixtures[0][0].variances[0] = 0),
    '"heads.0.mixtures.0.0.variances" is wrong',
  ],
  [(model) => (model.parameters.chain.start[0] = 3), 'probabilities that sum to 1'],
])('damage %# is refused with its cause', async (damage, message) => {
  const model = JSON.parse(textOf('model-v1-gmm-hmm.json'));
  damage(model);
  await expect(readModel(JSON.stringify(model), 'm.json')).rejects.toThrow(message);
});

test('a file that was cut short is refused', async () => {
  await expect(readModel(textOf(FIXTURES[0]).slice(0, 500), 'm.json')).rejects.toMatchObject({
    name: 'InputError',
  });
});

test.each(FIXTURES)('%s, damaged anywhere, is refused or gives finite answers', async (name) => {
  const junk = fc.constantFrom(undefined, null, 'x', -1, 0, 0.5, 3, 1e300, [], {}, [[]]);
  const property = fc.asyncProperty(
    fc.array(fc.nat(), { maxLength: 6 }),
    fc.nat(4),
    junk,
    async (turns, part, value) => {
      const model = JSON.parse(textOf(name));
      let [holder, key] = [model, ['settings', 'streams', 'labels'][part] ?? 'parameters'];
      for (const turn of turns) {
        if (typeof holder[key] !== 'object') break;
        holder = holder[key];
        key = Object.keys(holder)[turn % Object.keys(holder).length];
      }
      holder[key] = value;
      const outcome = await readModel(JSON.stringify(model), name).catch((error) => error);
      if (outcome instanceof Error) return void expect(outcome.name).toBe('InputError');
      const { windows, ranking } = (await loadRecognizer(outcome)).predict(TRIALS[0]);
      expect(JSON.stringify({ windows, ranking })).not.toContain('null');
    },
  );
  await fc.assert(property, { seed: 1, numRuns: 250 });
});
