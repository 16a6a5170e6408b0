// The report's notebook, run from top to bottom by Jupyter's own client.
import { existsSync } from 'node:fs';
import { beforeAll, expect, test } from 'vitest';
import { performance } from '../../support/gestures';
import { madeUpTrials } from '../../support/motion';
import { csvOfRecording, trialFiles, workspace } from '../command';
import { python } from './run';

const { at, write, json } = workspace();

const RUN = `
import nbformat
from nbclient import NotebookClient
notebook = nbformat.read("notebook.ipynb", as_version=4)
nbformat.validate(notebook)
NotebookClient(notebook).execute()
for cell in notebook.cells:
    for output in cell.get("outputs", []):
        print(output.get("text", ""))
`;

// A formula, code, TeX, and what pandas would take for a missing value.
const ODD = { standing: '=1+1', walking: '"); open("ran", "w") # $\\x$', jumping: 'na' };

beforeAll(() => {
  const odd = madeUpTrials(['standing', 'walking', 'jumping'], 3).map((trial) => [
    `odd/${trial.name}`,
    csvOfRecording({ ...trial, spans: [{ ...trial.spans[0], label: ODD[trial.spans[0].label] }] }),
  ]);
  const gestures = (['chop', 'left'] as const).flatMap((name) =>
    [1, 2, 3].map((seed) => [`gestures/${name}-${seed}.csv`, csvOfRecording(performance([name], seed))]),
  );
  write({
    ...trialFiles(['standing', 'walking', 'jumping'], 4),
    ...trialFiles(['standing', 'walking'], 1, 'unseen', { seed: 9 }),
    ...Object.fromEntries([...odd, ...gestures]),
  });
});

test.each([
  ['default', ['data'], true, 2],
  ['odd-labels', ['odd', '--split', 'subject'], true, 2],
  ['classic', ['data', '--recipe', 'gaussian-hmm', '--split', 'time'], true, 2],
  ['test-set', ['data', '--recipe', 'pca-gmm-hmm', '--test', 'unseen'], true, 2],
  ['starter', ['data', '--model', 'starter'], true, 1],
  ['forest', ['data', '--recipe', 'forest', '--set', 'trees=5'], false, 2],
  [
    'network',
    ['data', '--recipe', 'cnn', '--set', 'epochs=1', '--set', 'channels=8', '--folds', '2'],
    false,
    2,
  ],
  ['gestures', ['gestures', '--recipe', 'template'], false, 2],
])('the notebook of a report runs, and finds its score: %s', (name, args, hasHmm, tables) => {
  const { windows } = json('evaluate', ...args, '--report', name);
  const printed = python(RUN, at(name));
  const scores = [...printed.matchAll(/([\d.]+)% of windows are right/g)].map(([, share]) => Number(share));
  expect(scores).toHaveLength(tables);
  expect(scores[0]).toBeCloseTo(100 * windows.accuracy, 0);
  expect(scores.at(-1)).toBeGreaterThan(60);
  expect(Number(/agree on ([\d.]+)%/.exec(printed)?.[1]) >= 99).toBe(hasHmm);
  expect(existsSync(at(`${name}/ran`))).toBe(false);
});
