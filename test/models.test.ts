import { readdirSync, readFileSync } from 'node:fs';
import { beforeAll, describe, expect, test } from 'vitest';
import { createPool } from '../src/cli/pool';
import { exercise } from '../support/exercise';
import { samplesOfEachFormat } from '../support/format-samples';
import { performance } from '../support/gestures';
import { csvOfRecording as csvOf, trialFiles, workspace } from './command';

const { at, write, run, kinemark, json } = workspace();
const read = (path) => readFileSync(at(path), 'utf8');
const ACTIVITIES = ['jumping', 'still', 'walking'];

beforeAll(() => {
  write({
    ...trialFiles(ACTIVITIES),
    ...trialFiles(ACTIVITIES, 1, 'unseen', { seed: 2 }),
    ...trialFiles(['shaking'], 2, 'extra'),
  });
  kinemark('train', 'data', '--out', 'model.json', '--seed', '7');
});

describe('train', () => {
  test('gives the same bytes for the same seed', () => {
    expect(kinemark('train', 'data', '--out', '-', '--seed', '7')).toBe(read('model.json'));
  });

  test('records the settings and the threshold that it was given', () => {
    const model = JSON.parse(
      kinemark(
        'train',
        'data',
        '--out',
        '-',
        '--set',
        'window=1',
        '--set',
        'overlap=0.5',
        '--unknown-above',
        '2',
      ),
    );
    expect(model).toMatchObject({
      labels: ACTIVITIES,
      settings: { window: 1, overlap: 0.5 },
      unknownAbove: 2,
    });
  });

  test.each([
    ['starter', 'running'],
    ['model.json', 'jumping'],
  ])('adds one activity to the base %s', (base, kept) => {
    const { labels } = JSON.parse(
      kinemark('train', 'extra', '--label', 'waving', '--base', base, '--out', '-'),
    );
    expect(labels).toEqual(expect.arrayContaining(['waving', kept]));
  });

  test('goes on past a bad file, and then exits non-zero', () => {
    const { status, stderr } = run(['train', 'data', 'absent.csv', '--out', 'partial.json', '--seed', '7']);
    expect([status, stderr, read('partial.json')]).toEqual([
      1,
      expect.stringContaining('absent.csv'),
      read('model.json'),
    ]);
  });
});

describe('predict', () => {
  test.each([[[]], [['--live']], [['--model', 'model.json']]])('labels each recording with %j', (flags) => {
    expect(json('predict', 'unseen', ...flags).recordings.map(({ label }) => label)).toEqual(ACTIVITIES);
  });

  test('gives the documented fields', () => {
    const [result] = json('predict', 'data/walking-1.csv', '--model', 'model.json').recordings;
    expect(result).toMatchObject({
      name: 'walking-1.csv',
      segments: [{ start: 0, end: 10, label: 'walking' }],
      counts: { jumps: 0 },
    });
    expect(result.ranking[0]).toEqual({ label: 'walking', score: expect.closeTo(1, 1) });
    expect(result.windows[1]).toMatchObject({
      start: 0.5,
      end: 2.5,
      label: 'walking',
      confidence: expect.closeTo(1, 1),
    });
  });

  test('calls motion unknown as the threshold says', () => {
    const labelAt = (threshold) =>
      json('predict', 'extra/shaking-1.csv', '--model', 'model.json', '--unknown-above', threshold)
        .recordings[0].label;
    expect(labelAt('1')).toBe('unknown');
    expect(ACTIVITIES).toContain(labelAt('1e9'));
  });

  test('names a recording that the model cannot read, and labels the rest', () => {
    write(samplesOfEachFormat().harth);
    const { status, stdout, stderr } = run(['predict', 'S006.csv', 'data/walking-1.csv']);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/S006\.csv has no acc/)]);
    expect(stdout).toMatch(/^data\/walking-1\.csv: walking\n.*\d+ steps/);
  });
});

describe('evaluate', () => {
  test('gives the documented fields, and a confusion matrix that adds up', () => {
    const result = json('evaluate', 'data', '--folds', '3');
    expect(result).toMatchObject({
      split: 'trial',
      folds: 3,
      trials: { count: 9 },
      warnings: expect.any(Array),
    });
    expect(result.confusion.flat().reduce((a, b) => a + b)).toBe(result.windows.count);
    expect(result.confusion.reduce((sum, row, i) => sum + row[i], 0) / result.windows.count).toBeCloseTo(
      result.windows.accuracy,
    );
    expect(Object.keys(result.perLabel.still)).toEqual(
      expect.arrayContaining(['sensitivity', 'specificity', 'precision', 'f1']),
    );
  });

  test('leaves one subject out at a time', () => {
    expect(kinemark('evaluate', 'data', '--split', 'subject')).toMatch(/3 folds by subject[^]*person-3/);
  });

  test('warns on standard error of test recordings that are in training', () => {
    const { stdout, stderr } = run(['evaluate', 'data', '--test', 'unseen', '--json']);
    expect([JSON.parse(stdout).trials.count, stderr]).toEqual([
      3,
      expect.stringMatching(/warning: .*unseen\/walking-2\.csv/),
    ]);
  });

  test('writes a report in which a label stays text', () => {
    const awkward = Object.entries(trialFiles(['walking', 'still'], 2, 'awkward')).map(([path, text]) => [
      path,
      text.replaceAll('walking', '<b>').replaceAll('still', '=1+1'),
    ]);
    write(Object.fromEntries(awkward));
    kinemark('evaluate', 'awkward', '--report', 'out/report');
    expect(readdirSync(at('out/report'))).toEqual(
      expect.arrayContaining(['index.html', 'confusion-matrix.svg', 'window-map.svg', 'confusion.csv']),
    );
    for (const name of ['index.html', 'confusion-matrix.svg']) {
      expect(read(`out/report/${name}`)).toContain('&#60;b&#62;');
      expect(read(`out/report/${name}`)).not.toMatch(/<b>|<script|src=|href=|NaN|undefined/);
    }
    expect(read('out/report/per-label.csv')).toContain("\n'=1+1,");
  });
});

test('compare scores each candidate as evaluate would', () => {
  const { results } = json(
    'compare',
    'data',
    '--recipe',
    'gmm-hmm,forest',
    '--window',
    '1,2',
    '--set',
    'trees=5',
  );
  expect(results.map(({ recipe, settings }) => `${recipe} ${settings.window}`)).toEqual([
    'gmm-hmm 1',
    'gmm-hmm 2',
    'forest 1',
    'forest 2',
  ]);
  expect(results[2].confusion).toEqual(
    json('evaluate', 'data', '--recipe', 'forest', '--set', 'window=1', '--set', 'trees=5').confusion,
  );
});

test('features writes one row for each window', () => {
  const [header, ...rows] = kinemark(
    'features',
    'data/walking-1.csv',
    '--recipe',
    'pca-gmm-hmm',
    '--out',
    '-',
  )
    .trimEnd()
    .split('\n');
  expect([header.split(',').length, rows.length]).toEqual([6 + 163, 17]);
  expect(rows[1]).toMatch(/^walking-1\.csv,1,person-1,0\.5,2\.5,walking(,[-+.e\d]+){163}$/);
});

test('a gesture is learned from one example, and each is found in a stream', () => {
  write({
    'moves/left.csv': csvOf(performance(['left'], 1)),
    'moves/chop.csv': csvOf(performance(['chop'], 1)),
    'stream.csv': csvOf(performance(['chop', 'clockwise', 'left'], 2)),
  });
  kinemark('train', 'moves', '--recipe', 'template', '--out', 'moves.json');
  const [{ windows }] = json('predict', 'stream.csv', '--model', 'moves.json', '--live').recordings;
  expect(windows.map(({ label }) => label)).toEqual(['chop', 'left']);
});

describe('repetitions', () => {
  const add = ['train', 'gym', '--base', 'starter', '--out', 'gym.json'];
  beforeAll(() =>
    write({ 'gym/squats.csv': csvOf(exercise([8])), 'set.csv': csvOf(exercise([6], { seed: 2 })) }),
  );

  test('are counted once an exercise is added, and as its true count says', () => {
    expect(kinemark(...add)).toMatch(/Counts repetitions of: squats \([12]\.\d s each\)/);
    expect(kinemark('predict', 'set.csv', '--model', 'gym.json')).toContain('6 repetitions of squats');
    kinemark(...add, '--repetitions', 'squats.csv=4');
    const [{ counts }] = json('predict', 'set.csv', '--model', 'gym.json', '--live').recordings;
    expect(counts.repetitions).toEqual({ squats: 3 });
  });

  test.each([
    ['lunges.csv=4', 'fits 0 recordings'],
    ['squats.csv=many', 'Use a whole number'],
    ['gym/squats.csv=0', 'Use a whole number'],
  ])('a count given as %s is refused', (pair, message) => {
    expect(run([...add, '--repetitions', pair])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining(message),
    });
  });
});

test('recipes lists the settings of one', () => {
  expect(kinemark('recipes', 'forest')).toMatch(/trees +100 +1 to 2000/);
});

test('a pool answers more requests than it has threads, and passes on their errors', async () => {
  const pool = createPool(1);
  const request = (overrides, start) =>
    pool.run({ kind: 'read', paths: [at('unseen')], overrides, start, end: start + 1 });
  const [first, refused, last] = await Promise.allSettled([
    request({}, 0),
    request({ rateHz: -1 }, 0),
    request({}, 2),
  ]);
  await pool.close();
  expect([first.value[0].recording.name, refused.reason.name, last.value[0].recording.name]).toEqual([
    'jumping-2.csv',
    'InputError',
    'walking-2.csv',
  ]);
});
