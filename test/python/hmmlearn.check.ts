// Real hmmlearn, through the docs' own snippet, against `predict`.
import { beforeAll, expect, test } from 'vitest';
import { range } from '../../src/core/math/arrays';
import { packSamples } from '../../src/core/recording/samples';
import { simulate } from '../../src/core/recording/simulator';
import { exercise } from '../../support/exercise';
import { madeUpRecording } from '../../support/motion';
import { csvOfRecording, trialFiles, workspace } from '../command';
import { python, snippetsOf } from './run';

const { folder, write, kinemark, json } = workspace();
const [SNIPPET] = snippetsOf('python.md', 'python');

/** Seven seconds of each activity in turn. `null` is a gap. */
function day(seed, ...activities) {
  const samples = activities.flatMap((activity, place) => {
    const motion = activity && simulate(activity, seed);
    return motion ? range(7 * 60).map((i) => motion(7 * place + i / 60)) : [];
  });
  return csvOfRecording({ ...madeUpRecording('still'), ...packSamples(samples), spans: [] });
}

beforeAll(() => {
  write({
    ...trialFiles(['standing', 'walking', 'jumping'], 4),
    ...trialFiles(['standing', 'walking', 'jumping'], 2, 'few'),
    'squats/squats-1.csv': csvOfRecording(exercise([6])),
    'days/a.csv': day(
      7,
      'standing',
      'walking',
      'shaking',
      'jumping',
      'lunges',
      'standing',
      'running',
      'walking',
    ),
    'days/b.csv': day(8, 'still', 'jumping', null, 'walking', 'rowing', 'standing', 'jumping', 'walking'),
    'days/c.csv': csvOfRecording(exercise([5], { seed: 3 })),
  });
});

test.each([
  ['gaussian-hmm', ['data', '--recipe', 'gaussian-hmm'], 1],
  ['pca-gmm-hmm', ['data', '--recipe', 'pca-gmm-hmm'], 1],
  ['gmm-hmm, with a projection', ['data'], 0.99],
  ['gmm-hmm, from two trials', ['few'], 0.99],
  ['gmm-hmm, on measured features', ['data', '--set', 'window=3'], 0.99],
  ['the starter, added to', ['squats', '--base', 'starter'], 0.99],
  ['the starter', undefined, 0.99],
])('hmmlearn decodes the path that predict does: %s', (_, training, least) => {
  const model = training ? 'model.json' : 'starter';
  if (training) kinemark('train', ...training, '--out', model);
  kinemark('export', '--model', model, '--to', 'hmmlearn', '--out', 'hmm.json');
  kinemark('features', 'days', '--model', model, '--out', 'windows.csv');
  const theirs = JSON.parse(python(`${SNIPPET}\nprint(json.dumps(list(windows["decoded"])))`, folder));
  const ours = json('predict', 'days', '--model', model).recordings.flatMap(({ windows }) =>
    windows.map(({ label }) => label),
  );
  expect(theirs).toHaveLength(ours.length);
  expect(new Set(ours).size).toBeGreaterThan(2);
  expect(ours.filter((label, i) => label === theirs[i]).length / ours.length).toBeGreaterThanOrEqual(least);
});
