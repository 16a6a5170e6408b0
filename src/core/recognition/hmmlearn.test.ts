import { readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { madeUpRecording, madeUpTrials } from '../../../support/motion';
import { viterbi } from '../learning/hmm/viterbi';
import { range, sum } from '../math/arrays';
import { fromRows } from '../math/matrix';
import { packSamples } from '../recording/samples';
import { simulate } from '../recording/simulator';
import { embeddingTable } from '../training/embedding-table';
import { train } from '../training/train';
import { toHmmlearn } from './hmmlearn';
import { readModel } from './model-file';
import { loadRecognizer } from './recognizer';
import { loadStarter } from './starter';

const TRIALS = madeUpTrials(['standing', 'walking', 'jumping'], 2);
const fixture = (name) =>
  readModel(readFileSync(new URL(`./fixtures/${name}`, import.meta.url), 'utf8'), name);

const samples = ['standing', 'walking', 'lunges', 'jumping'].flatMap((activity, place) => {
  const motion = simulate(activity, 5);
  return range(400).map((i) => motion(8 * place + i / 50));
});
const DAY = { ...madeUpRecording('still'), ...packSamples(samples), spans: [] };

/** Straight from the definition of a mixture of diagonal Gaussians. */
function logDensity({ weights, means, covars }, state, point) {
  const terms = weights[state].map(
    (weight, g) =>
      Math.log(weight) -
      sum(
        means[state][g].map(
          (mean, j) =>
            (point[j] - mean) ** 2 / covars[state][g][j] + Math.log(2 * Math.PI * covars[state][g][j]),
        ),
      ) /
        2,
  );
  const best = Math.max(...terms);
  return best + Math.log(sum(terms.map((term) => Math.exp(term - best))));
}

test.each([
  ['the starter', loadStarter],
  ['gmm-hmm', () => train(TRIALS)],
  ['gaussian-hmm', () => train(TRIALS, { recipe: 'gaussian-hmm' })],
  ['a released pca-gmm-hmm', () => fixture('model-v1-pca-gmm-hmm.json')],
])('plain Viterbi over the export of %s gives the labels that predict does', async (_, make) => {
  const model = await make();
  const { hmm } = await toHmmlearn(model);
  const { names, rows } = await embeddingTable([DAY], model);
  const scores = fromRows(
    rows.map(({ values }) => hmm.labels.map((_, state) => logDensity(hmm, state, values))),
  );
  const { path } = viterbi({ start: hmm.startprob, transitions: hmm.transmat }, scores);
  const { windows } = (await loadRecognizer(model)).predict(DAY);
  expect(names).toEqual(hmm.columns);
  expect([...path].map((state) => hmm.labels[state])).toEqual(windows.map(({ label }) => label));
  expect(new Set(hmm.weights.map(({ length }) => length)).size).toBe(1);
  for (const shares of [hmm.startprob, ...hmm.transmat, ...hmm.weights])
    expect(sum(shares)).toBeCloseTo(1, 12);
});

test.each([
  ['model-v1-forest.json', 'A forest model does not score windows by Gaussian mixtures'],
  ['model-v1-gesture.json', 'A gesture model does not score windows by Gaussian mixtures'],
  ['model-v1-gmm-hmm.json', 'from an earlier release'],
  ['model-v2-gmm-hmm-starter.json', 'from an earlier release'],
])('%s is refused with the reason', async (name, reason) => {
  await expect(toHmmlearn(await fixture(name))).rejects.toThrow(reason);
});

test('a threshold that hmmlearn cannot carry is named', async () => {
  const starter = await loadStarter();
  expect((await toHmmlearn(starter)).warnings).toEqual([]);
  expect((await toHmmlearn({ ...starter, unknownAbove: 2 })).warnings).toEqual([
    expect.stringContaining('unknownAbove of 2'),
  ]);
});

test('a gap begins another sequence, and motion without a sensor of the export is refused', async () => {
  const starter = await loadStarter();
  const gappy = { ...DAY, time: DAY.time.map((time) => time + (time > 10 ? 5 : 0)) };
  const { rows } = await embeddingTable([gappy, TRIALS[0]], starter);
  expect([...new Set(rows.map(({ recording, sequence }) => `${recording}/${sequence}`))]).toEqual([
    '0/1',
    '0/2',
    '1/3',
  ]);
  await expect(embeddingTable([{ ...DAY, streams: { acc: DAY.streams.acc } }], starter)).rejects.toThrow(
    'has no gyro stream',
  );
});
