import { createPool } from '../../src/cli/pool';
import { percent } from '../../src/core/base/wording';
import { evaluate, type EvaluateOptions } from '../../src/core/evaluation/evaluate';
import type { Evaluation } from '../../src/core/evaluation/evaluation';
import { groupBy } from '../../src/core/math/arrays';
import { mean } from '../../src/core/math/statistics';
import { loadRecognizer } from '../../src/core/recognition/recognizer';
import { loadStarter } from '../../src/core/recognition/starter';
import { UNKNOWN } from '../../src/core/recording/labels';
import type { Recording } from '../../src/core/recording/recording';
import { train } from '../../src/core/training/train';
import { dataSet } from './data';
import { encoderWithout } from './folds';
import { goLive, labelOf, windowShare } from './live';
import type { Row } from './table';

/** Each recipe, through the same calls as the command line. */

export async function evaluateOn(name: string, options: EvaluateOptions): Promise<Evaluation> {
  const pool = createPool();
  try {
    return await evaluate(await dataSet(name), { ...options, pool });
  } finally {
    await pool.close();
  }
}

function describe({ windows, live, trials }: Evaluation): string {
  const right = Math.round(trials.accuracy * trials.count);
  return `${percent(windows.accuracy)} of windows, ${percent(live.accuracy)} live, ${right} of ${trials.count} trials`;
}

async function scored(cases: [title: string, data: string, options: EvaluateOptions][]): Promise<Row[]> {
  const rows: Row[] = [];
  for (const [title, data, options] of cases) rows.push([title, describe(await evaluateOn(data, options))]);
  return rows;
}

const OTHER_SEEDS = [1, 2, 3, 4, 5, 6, 7, 8];

export async function defaultRows(): Promise<Row[]> {
  const six = await dataSet('six-activities');
  const [encoder, withoutPockets] = [
    await encoderWithout('six-activities'),
    await encoderWithout('motionsense'),
  ];
  const caught: string[] = [];
  for (const label of ['shaking', 'walking', 'running', 'jumping']) {
    const model = await train(
      six.filter((trial) => labelOf(trial) !== label),
      { encoder },
    );
    caught.push(
      `${label} ${percent(
        windowShare(
          await goLive(
            model,
            six.filter((trial) => labelOf(trial) === label),
          ),
          UNKNOWN,
        ),
      )}`,
    );
  }
  const others = await Promise.all(OTHER_SEEDS.map((seed) => evaluate(six, { seed, encoder })));
  const windows = others.map((evaluation) => evaluation.windows.accuracy);
  const trials = others.map((evaluation) => Math.round(evaluation.trials.accuracy * six.length));
  const spread = `${percent(Math.min(...windows))} to ${percent(Math.max(...windows))} of windows, ${Math.min(...trials)} to ${Math.max(...trials)} trials`;
  return [
    ...(await scored([['six-activities, 5 folds by trial', 'six-activities', { encoder }]])),
    [`The same with ${OTHER_SEEDS.length} other seeds`, spread],
    ['The same, one activity left out: its windows unknown', caught.join(', ')],
    ...(await scored([
      ['four-activities, by time', 'four-activities', { split: 'time' }],
      [
        'MotionSense, 6 folds by subject',
        'motionsense',
        { split: 'subject', folds: 6, encoder: withoutPockets },
      ],
      ['sessions, one subject out', 'sessions', { split: 'subject' }],
    ])),
  ];
}

export async function classicRows(): Promise<Row[]> {
  const unseen = { recipe: 'pca-gmm-hmm', test: await dataSet('six-activities-unseen') };
  return scored([
    ['`pca-gmm-hmm`, six-activities, 5 folds by trial', 'six-activities', { recipe: 'pca-gmm-hmm' }],
    ['`pca-gmm-hmm`, its unseen trials', 'six-activities', unseen],
    [
      '`gaussian-hmm`, four-activities, by time',
      'four-activities',
      { recipe: 'gaussian-hmm', split: 'time' },
    ],
  ]);
}

export function forestRows(): Promise<Row[]> {
  const hybrid = { features: 'default', smoothing: 'hmm' };
  return scored([
    ['`forest`, MotionSense, one subject out', 'motionsense', { recipe: 'forest', split: 'subject' }],
    [
      'The same, default features and smoothing',
      'motionsense',
      { recipe: 'forest', split: 'subject', settings: hybrid },
    ],
  ]);
}

const GESTURE_SEEDS = [1, 2, 3, 4, 5];
const PUBLISHED_GESTURES = [/inf/, /beat[34]/, /inf/, /beat[34]/, /circle/, /eight/, /wave/, /beat4/];

export async function gestureRows(): Promise<Row[]> {
  const [training, validation, test] = await Promise.all(
    ['train', 'val', 'test'].map((part) => dataSet(`gestures-${part}`)),
  );
  const results: string[] = [];
  for (const seed of GESTURE_SEEDS) {
    const { predict } = await loadRecognizer(await train(training, { recipe: 'gesture', seed }));
    const right = (files: Recording[]) =>
      files.filter((file) => predict(file).label === labelOf(file)).length;
    const agreed = test.filter((file) =>
      PUBLISHED_GESTURES[Number(/\d/.exec(file.name)) - 1].test(predict(file).label),
    );
    results.push([right(training), right(validation), agreed.length].join('/'));
  }
  return [['`gesture`: training, validation and test files, five seeds', results.join(', ')]];
}

/** The shipped starter on the sessions set, which it was never trained on: the windows within each true label. */
export async function waistRows(): Promise<Row[]> {
  const { predict } = await loadRecognizer(await loadStarter());
  const windows = (await dataSet('sessions')).flatMap((session) =>
    predict(session, { live: true }).windows.flatMap(({ start, end, label }) => {
      const span = session.spans.find((candidate) => candidate.start <= start && candidate.end >= end);
      return span
        ? [
            {
              truth: span.label,
              right: label === (/walking|stairs/.test(span.label) ? 'walking' : 'standing'),
            },
          ]
        : [];
    }),
  );
  const shares = [...groupBy(windows, ({ truth }) => truth)].map(
    ([truth, own]) => `${truth} ${percent(mean(own.map(({ right }) => Number(right))))}`,
  );
  return [['The shipped starter on sessions, live', shares.join(', ')]];
}
