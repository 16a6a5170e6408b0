import { expect, test } from 'vitest';
import { madeUpTrials } from '../../../../support/motion';
import { train } from '../../training/train';
import { evaluate } from '../evaluate';
import { buildReport } from './report';

const FOLDER = 'home/someone/courses/signals/week-3/';
const TRIALS = madeUpTrials(['standing', 'walking'], 3, { rateHz: 50 }).map((trial) => ({
  ...trial,
  origin: { ...trial.origin, path: FOLDER + trial.name },
}));

async function reportOn(options, recordings = TRIALS) {
  const evaluation = await evaluate(TRIALS, { ...options, figures: true });
  const files = await buildReport(evaluation, { model: await train(TRIALS, options), recordings, options });
  const texts = Object.fromEntries(files.map(({ name, pieces }) => [name, [...pieces].join('')]));
  const rowsOf = (name) =>
    texts[name]
      .trim()
      .split('\n')
      .map((line) => line.split(','));
  return { evaluation, texts, rowsOf };
}

test('a report says what was recorded, shows raw signals, and explains each feature', async () => {
  const { texts, rowsOf } = await reportOn({});
  expect(rowsOf('data.csv').slice(0, 2)).toEqual([
    ['Activity', 'Person', 'Trials', 'Seconds', 'Rate (Hz)'],
    ['standing', 'person-1', '1', '10', '50'],
  ]);
  for (const title of ['standing: acceleration', 'walking: rotation'])
    expect(texts['index.html']).toContain(title);
  const explained = rowsOf('glossary.csv').flatMap(([name, meaning]) => (meaning ? [name] : []));
  expect(explained).toEqual(
    expect.arrayContaining([...rowsOf('features.csv')[0].slice(7), ...JSON.parse(texts['hmm.json']).columns]),
  );
});

test('each chart says which model it is of, and that transitions were set', async () => {
  const { texts } = await reportOn({});
  expect(texts['confusion-matrix.svg']).toContain('Of 5 models, each trained without what it was scored on.');
  expect(texts['transitions.svg']).toContain(
    'Of one more model, trained on all the recordings and not scored.',
  );
  expect(texts['transitions.svg']).toContain('set and not learned');
});

test('the page leaves out the folders that all paths share, and the CSV keeps them', async () => {
  const { texts } = await reportOn({});
  expect(texts['index.html']).toContain('>walking-1.csv<');
  expect(texts['index.html']).not.toContain(FOLDER);
  expect(texts['per-recording.csv']).toContain(FOLDER);
});

test('a split by time trains on no window that overlaps a held-out one', async () => {
  const { evaluation, rowsOf } = await reportOn({ recipe: 'gaussian-hmm', split: 'time' });
  const letters = rowsOf('features.csv').flatMap((row) => (row[1] === '1' ? row[6] : []));
  expect(letters.join('')).toBe('tttnh');
  expect(rowsOf('features.csv').filter((row) => row[6] === 'h')).toHaveLength(evaluation.windows.count);
});

test('recordings that are no longer those that were scored give no notebook, and the page says so', async () => {
  const { texts } = await reportOn({}, TRIALS.slice(1));
  expect(texts['notebook.ipynb']).toBeUndefined();
  expect(texts['index.html']).toContain('This report has no notebook');
});

test('it draws the transitions of the model that training gives, and not of a fold’s', async () => {
  const options = { recipe: 'gaussian-hmm' };
  const { values } = (await train(TRIALS, options)).training.figures.find(({ id }) => id === 'transitions');
  const { rowsOf } = await reportOn(options);
  expect(
    rowsOf('transitions.csv')
      .slice(1)
      .map((row) => row.slice(1).map(Number)),
  ).toEqual(values);
});
