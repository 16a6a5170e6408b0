import { InputError, isInputError } from '../base/errors';
import { runAll } from '../base/pool';
import { within } from '../base/progress';
import { sum } from '../math/arrays';
import { titleOf, type Recording } from '../recording/recording';
import { checkData } from '../training/checks/checks';
import type { Finding } from '../training/checks/finding';
import { DEFAULT_SEED } from '../training/fit';
import { keepCommonest, labelCounts, requireEnough } from '../training/labels';
import { planFor, type Plan } from '../training/plan';
import type { TrainOptions } from '../training/train';
import { trialsOf, type Trial } from '../training/trials';
import { adviceFor } from './advice';
import { findContradicted } from './contradicted';
import type { Evaluation, Split } from './evaluation';
import { FOLD_JOB, forSending, runFold, type FoldJob, type Outcome } from './fold';
import { warnOfModelLabels, withoutModelLabels } from './own-labels';
import { scoreOutcomes } from './scores';
import { sequenceOf } from './sequence';
import { splitTrials, type Fold } from './splits';

export interface EvaluateOptions extends TrainOptions {
  split?: Split;
  folds?: number;
  /** Trains on all the recordings and scores on these, in place of a split. */
  test?: readonly Recording[];
  figures?: boolean;
}

// With fewer values than this to learn from, starting threads and warming them up costs more than it saves.
const VALUES_WORTH_A_POOL = 400_000;

async function runFolds(jobs: FoldJob[], { pool, onProgress }: TrainOptions): Promise<Outcome[][]> {
  const stage = (done: number) =>
    `Testing on held-out data, ${Math.min(done + 1, jobs.length)} of ${jobs.length}`;
  const values = sum(jobs[0].train.map(({ frames }) => sum(frames.map((frame) => frame.values.length))));
  const suitsPool = values > VALUES_WORTH_A_POOL && values <= (pool?.mostValues ?? Infinity);
  if (pool && pool.size > 1 && jobs.length > 1 && suitsPool) {
    const report = (done: number) => onProgress?.({ stage: stage(done), share: done / jobs.length });
    report(0);
    return runAll(pool, FOLD_JOB, jobs.map(forSending), report);
  }
  const results: Outcome[][] = [];
  for (const [done, job] of jobs.entries()) {
    const report = within(onProgress, done / jobs.length, (done + 1) / jobs.length);
    results.push(
      await runFold(job, { pool, onProgress: ({ share }) => report({ stage: stage(done), share }) }),
    );
  }
  return results;
}

const hasLabels = (trials: readonly Trial[]): boolean => labelCounts(trials).length > 0;

/** Labels that some fold tests without having trained on. */
function unlearnedLabels(folds: readonly Fold[], { base }: Plan): string[] {
  const unlearned = folds.flatMap(({ train, test }) => {
    const learned = [...(base?.labels ?? []), ...labelCounts(train).map(([label]) => label)];
    return labelCounts(test).flatMap(([label]) => (learned.includes(label) ? [] : [label]));
  });
  return [...new Set(unlearned)];
}

function findTooShort(recordings: readonly Recording[], trials: readonly Trial[]): Finding[] {
  return recordings.flatMap((recording, place): Finding[] => {
    if (trials[place].frames.length > 0) return [];
    const message = `${titleOf(recording)} is too short to hold one window, and was left out.`;
    return [{ kind: 'too-short', message, recordings: [place] }];
  });
}

/** Scores a recipe on data that it has not seen. Everything it learns, scaling included, is fitted inside each fold. */
export async function evaluate(
  given: readonly Recording[],
  options: EvaluateOptions = {},
): Promise<Evaluation> {
  const ofModel = warnOfModelLabels([...given, ...(options.test ?? [])]);
  const test = options.test && withoutModelLabels(options.test);
  const evaluation = await crossValidate(withoutModelLabels(given), { ...options, test }).catch(
    (error: unknown) =>
      Promise.reject(isInputError(error) ? new InputError([error.message, ...ofModel].join(' ')) : error),
  );
  return { ...evaluation, warnings: [...ofModel, ...evaluation.warnings] };
}

/** Measures the recordings and parts them. The same recordings and options always give the same folds. */
export async function foldsOf(recordings: readonly Recording[], options: EvaluateOptions) {
  const { split = 'trial', seed = DEFAULT_SEED, test, onProgress } = options;
  const all = [...recordings, ...(test ?? [])];
  const plan = await planFor(all, options);
  const framed = await trialsOf(all, plan, within(onProgress, 0, 0.15), options.pool);
  const leftOut = requireEnough(recordings, framed.slice(0, recordings.length), plan);
  const kept = keepCommonest(framed, plan, framed.slice(0, recordings.length));
  const trials = kept.slice(0, recordings.length);
  const testTrials = kept.slice(recordings.length).map((trial, recording) => ({ ...trial, recording }));

  const parted = test
    ? { folds: [{ train: trials, test: testTrials }], warnings: [] }
    : splitTrials(split, { recordings, trials, count: options.folds, seed, known: plan.base?.labels ?? [] });
  const folds = parted.folds.filter((fold) => hasLabels(fold.train) && hasLabels(fold.test));
  if (folds.length === 0) {
    throw new InputError(
      test
        ? 'No test recording has a label and is long enough for one window, so there is nothing to score.'
        : `The recordings are too short for a split by ${split}: one side has no windows.`,
    );
  }
  const warnings = [...parted.warnings, ...plan.warnings, ...leftOut];
  return { plan, folds, warnings, tooShort: findTooShort(all, framed) };
}

async function crossValidate(
  recordings: readonly Recording[],
  options: EvaluateOptions,
): Promise<Evaluation> {
  const { split = 'trial', seed = DEFAULT_SEED, test, onProgress } = options;
  const { plan, folds, warnings, tooShort } = await foldsOf(recordings, options);
  const jobs = folds.map((fold) => ({ ...fold, plan, seed }));
  const results = await runFolds(jobs, { pool: options.pool, onProgress: within(onProgress, 0.15, 1) });

  const outcomes = results.flat();
  const scores = scoreOutcomes(
    outcomes,
    test ?? recordings,
    split === 'subject' && !test ? 'subject' : 'recording',
  );
  const seen = checkData(recordings, test);
  const doubted = new Set(
    seen.flatMap((finding) => (finding.kind === 'mislabelled' ? finding.recordings : [])),
  );
  const contradicted = findContradicted(scores.verdicts, test ? recordings.length : 0);
  const findings = [
    ...seen,
    ...contradicted.filter((finding) => !doubted.has(finding.recordings[0])),
    ...tooShort,
  ];
  const unlearned = unlearnedLabels(folds, plan).map(
    (label) =>
      `"${label}" was tested on a model that had no example of it, and those windows count as wrong.`,
  );
  const drawing = { recordings, scores, outcomes };
  return {
    recipe: plan.recipe,
    settings: plan.settings,
    split: test ? 'test' : split,
    folds: folds.length,
    ...scores,
    findings,
    advice: adviceFor(scores, findings, recordings),
    warnings: [...warnings, ...unlearned, ...findings.map(({ message }) => message)],
    figures: options.figures ? await (await import('./figures')).evaluationFigures(drawing) : [],
    ...(options.figures && { sequence: sequenceOf(outcomes) }),
  };
}
