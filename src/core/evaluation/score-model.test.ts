import { expect, test } from 'vitest';
import { madeUpRecording, madeUpTrials } from '../../../support/motion';
import { loadStarter } from '../recognition/starter';
import { evaluate } from './evaluate';
import { scoreModel } from './score-model';

function trial(activity, label, subject, more = {}) {
  const recording = madeUpRecording(activity, { seconds: 30, rateHz: 50, subject, seed: label.length });
  return { ...recording, spans: [{ start: 0, end: 30, label, ...more }] };
}

test('a model is scored on the labels that it has, with minutes for all that a person labelled', async () => {
  const { split, labels, trials, minutes, warnings } = await scoreModel(await loadStarter(), [
    trial('walking', 'walking', 'ann'),
    trial('walking', 'running', 'bob'),
    { ...trial('walking', 'strolling', 'bob'), trim: { start: 6, end: 21 } },
    trial('jumping', 'jumping', 'cy', { labelledBy: 'model' }),
  ]);
  expect([split, labels, trials.count, trials.accuracy]).toEqual(['model', ['running', 'walking'], 2, 0.5]);
  expect(minutes.map(Object.values)).toEqual([
    ['ann', 'walking', 0.5, 0.5],
    ['bob', 'running', 0.5, 0],
    ['bob', 'strolling', 0.25, 0],
    ['bob', 'walking', 0, 0.75],
  ]);
  expect(warnings.join('\n')).toMatch(
    /Left out 30 seconds of 1 recording.*\n.*lacks "strolling".*them "walking"/,
  );
});

test('with none of its labels there is nothing to score', async () => {
  await expect(scoreModel(await loadStarter(), [trial('walking', 'rowing', null)])).rejects.toThrow(
    /nothing to score.*lacks "rowing"/,
  );
});

test('cross-validation neither learns nor scores the labels that a model filled in', async () => {
  const own = madeUpTrials(['walking', 'still'], 2, { rateHz: 50 });
  const filled = trial('jumping', 'jumping', 'cy', { labelledBy: 'model' });
  const { labels, trials, warnings } = await evaluate([...own, filled], { recipe: 'gaussian-hmm', folds: 2 });
  expect([labels.includes('jumping'), trials.count]).toEqual([false, 4]);
  expect(warnings.join()).toContain('whose labels a model filled in');
});
