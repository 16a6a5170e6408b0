import type { OnProgress } from '../core/base/progress';
import { evaluate } from '../core/evaluation/evaluate';
import type { Evaluation, Split } from '../core/evaluation/evaluation';
import { writeRow } from '../core/formats/csv';
import type { FitProgress } from '../core/model/recipe';
import { titleOf } from '../core/recording/recording';
import { featureTable } from '../core/training/feature-table';
import { train } from '../core/training/train';
import type { ModelEntry, TrainingPlan } from '../platform/storage/entries';
import { loadModel, saveModel, saveScores } from '../platform/storage/models';
import { createPool } from './pool';
import { cachedRecordings } from './recording-cache';
import { serve, throttled } from './serve';

/** How to hold data out: by a split, or with recordings set aside. */
export interface Method {
  split?: Split;
  folds?: number;
  testIds: string[];
}

type OnFitProgress = OnProgress<FitProgress>;

const pool = createPool();

async function prepare(plan: TrainingPlan, testIds: string[], onProgress: OnFitProgress) {
  onProgress({ stage: 'Loading the recordings', share: 0 });
  const { recipe, settings, recordingIds, leftOut, baseId } = plan;
  const all = await cachedRecordings([...recordingIds, ...testIds], leftOut);
  const base = baseId === undefined ? undefined : await loadModel(baseId);
  return {
    recordings: all.slice(0, recordingIds.length),
    test: testIds.length > 0 ? all.slice(recordingIds.length) : undefined,
    options: { recipe, settings, base, pool, onProgress: throttled(onProgress) },
  };
}

async function holdOut(plan: TrainingPlan, method: Method, figures: boolean, onProgress: OnFitProgress) {
  const { recordings, test, options } = await prepare(plan, method.testIds, onProgress);
  return evaluate(recordings, { ...options, split: method.split, folds: method.folds, test, figures });
}

const api = {
  /** Trains and stores a model. */
  async train(
    plan: TrainingPlan,
    details: Pick<ModelEntry, 'name'> & Partial<ModelEntry>,
    onProgress: OnFitProgress,
  ) {
    const { recordings, options } = await prepare(plan, [], onProgress);
    return saveModel(await train(recordings, options), { ...details, plan });
  },

  /** Scores a model's plan on held-out data, and stores the result with the model. */
  async score(modelId: string, plan: TrainingPlan, method: Method, onProgress: OnFitProgress): Promise<void> {
    const evaluation = await holdOut(plan, method, true, onProgress);
    await saveScores(modelId, { evaluation, recordingIds: plan.recordingIds, testIds: method.testIds });
  },

  compare(plan: TrainingPlan, method: Method, onProgress: OnFitProgress): Promise<Evaluation> {
    return holdOut(plan, method, false, onProgress);
  },

  async features(plan: TrainingPlan, onProgress: OnFitProgress): Promise<File> {
    const { recordings } = await prepare(plan, [], onProgress);
    const { names, rows } = await featureTable(recordings, plan);
    const lines = rows.map(({ recording, start, end, label, values }) =>
      writeRow([
        titleOf(recordings[recording]),
        recordings[recording].subject,
        start,
        end,
        label,
        ...Array.from(values),
      ]),
    );
    const header = writeRow(['recording', 'subject', 'start', 'end', 'activity', ...names]);
    return new File([header, ...lines], 'features.csv', { type: 'text/csv' });
  },
};

export type TrainingApi = typeof api;
serve(api);
