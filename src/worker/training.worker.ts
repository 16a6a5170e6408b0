import type { OnProgress } from '../core/base/progress';
import { evaluate } from '../core/evaluation/evaluate';
import type { Evaluation, Split } from '../core/evaluation/evaluation';
import { scoreModel } from '../core/evaluation/score-model';
import { inNaturalOrder } from '../core/formats/archive/expand';
import { writeRow } from '../core/formats/csv';
import type { FitProgress } from '../core/model/recipe';
import { titleOf } from '../core/recording/recording';
import { featureTable } from '../core/training/feature-table';
import { addCycles } from '../core/training/repeated';
import { train } from '../core/training/train';
import type { ModelEntry, TrainingPlan } from '../platform/storage/entries';
import { amendModel } from '../platform/storage/amending';
import { loadModel, saveModel, saveScores } from '../platform/storage/models';
import { analysis } from './analysis';
import { createPool } from './pool';
import { cachedRecordings } from './recording-cache';
import { serve, throttled } from './serve';
import { teaching } from './teaching';

/** How to hold data out: by a split, or with recordings set aside. */
export interface Method {
  split?: Split;
  folds?: number;
  testIds: string[];
}

type OnFitProgress = OnProgress<FitProgress>;

const pool = createPool();

/** Folds and random draws follow the order of the recordings, so it is the one in which the command line reads them. */
async function prepare(plan: TrainingPlan, testIds: string[], onProgress: OnFitProgress) {
  onProgress({ stage: 'Loading the recordings', share: 0 });
  const { recipe, settings, recordingIds, leftOut, baseId } = plan;
  const allIds = [...recordingIds, ...testIds];
  const all = (await cachedRecordings(allIds, leftOut)).map((recording, i) => {
    const { path = recording.name, part = 0 } = recording.origin;
    return { id: allIds[i], recording, path: `${path} ${part}` };
  });
  const trained = inNaturalOrder(all.slice(0, recordingIds.length));
  const tested = inNaturalOrder(all.slice(recordingIds.length));
  const base = baseId === undefined ? undefined : await loadModel(baseId);
  return {
    recordings: trained.map(({ recording }) => recording),
    test: tested.length > 0 ? tested.map(({ recording }) => recording) : undefined,
    ids: { recordingIds: trained.map(({ id }) => id), testIds: tested.map(({ id }) => id) },
    options: { recipe, settings, base, pool, onProgress: throttled(onProgress) },
  };
}

async function holdOut(plan: TrainingPlan, method: Method, figures: boolean, onProgress: OnFitProgress) {
  const { recordings, test, ids, options } = await prepare(plan, method.testIds, onProgress);
  const { split, folds } = method;
  const evaluation = await evaluate(recordings, {
    ...options,
    split,
    folds,
    test,
    figures,
  }).finally(() => pool?.rest?.());
  return { evaluation, ...ids };
}

const api = {
  ...teaching,
  ...analysis,

  /** Trains and stores a model. */
  async train(
    plan: TrainingPlan,
    details: Pick<ModelEntry, 'name'> & Partial<ModelEntry>,
    onProgress: OnFitProgress,
  ) {
    const { recordings, options } = await prepare(plan, [], onProgress);
    const model = await train(recordings, options).finally(() => pool?.rest?.());
    return saveModel(model, { ...details, plan });
  },

  /** Has a model learn again what one repetition is, after a trial's true count has changed. */
  async relearnCycles(modelId: string, plan: TrainingPlan): Promise<void> {
    const { recordings, options } = await prepare(plan, [], () => undefined);
    const model = await loadModel(modelId);
    await addCycles(model, recordings, options.base);
    model.training.warnings = [...new Set(model.training.warnings)];
    await amendModel(modelId, model);
  },

  /** Scores a model's plan on held-out data, and stores the result with the model. */
  async score(modelId: string, plan: TrainingPlan, method: Method, onProgress: OnFitProgress): Promise<void> {
    await saveScores(modelId, await holdOut(plan, method, true, onProgress));
  },

  async compare(plan: TrainingPlan, method: Method, onProgress: OnFitProgress): Promise<Evaluation> {
    return (await holdOut(plan, method, false, onProgress)).evaluation;
  },

  /** Scores a model as it is. */
  async checkModel(modelId: string, ids: string[], onProgress: OnFitProgress): Promise<Evaluation> {
    const options = { onProgress: throttled(onProgress) };
    return scoreModel(await loadModel(modelId), await cachedRecordings(ids, []), options);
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
