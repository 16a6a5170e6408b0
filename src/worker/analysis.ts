// What leaves the app for a notebook or a write-up: a report, a model for hmmlearn, and what its mixtures see.
import { InputError, isInputError } from '../core/base/errors';
import { buildReport } from '../core/evaluation/report/report';
import { zipFiles } from '../core/formats/export';
import { toHmmlearn } from '../core/recognition/hmmlearn';
import { embeddingTable } from '../core/training/embedding-table';
import { tableCsv } from '../core/training/table-csv';
import type { TrainingPlan } from '../platform/storage/entries';
import { loadModel, loadScores } from '../platform/storage/models';
import { cachedRecordings } from './recording-cache';

/** What a scoring was made from, or nothing if a part of that is gone. */
async function sourceOf(plan: TrainingPlan, recordingIds: string[], testIds: string[]) {
  try {
    const all = await cachedRecordings([...recordingIds, ...testIds], plan.leftOut);
    const base = plan.baseId === undefined ? undefined : await loadModel(plan.baseId);
    const test = testIds.length > 0 ? all.slice(recordingIds.length) : undefined;
    return { recordings: all.slice(0, recordingIds.length), base, test };
  } catch (error) {
    if (isInputError(error)) return undefined;
    throw error;
  }
}

export const analysis = {
  /** The report of one scoring of a model, with that model's own charts. */
  async report(modelId: string, plan: TrainingPlan, scoredAt: number): Promise<File> {
    const scores = (await loadScores(modelId)).find((other) => other.scoredAt === scoredAt);
    if (!scores) throw new InputError('This model has been trained again since, so that report is gone.');
    const { evaluation, recordingIds, testIds } = scores;
    const { recipe, settings, split, folds } = evaluation;
    const { recordings, base, test } = (await sourceOf(plan, recordingIds, testIds)) ?? {};
    const method =
      split === 'test' || split === 'model' ? { test } : { split, folds: folds > 1 ? folds : undefined };
    const options = { recipe, settings, base, ...method };
    const files = await buildReport(evaluation, { model: await loadModel(modelId), recordings, options });
    const { chunks, name, type } = zipFiles('kinemark-report.zip', files);
    return new File(chunks, name, { type });
  },

  async hmmlearn(modelId: string): Promise<{ file: File; warnings: string[] }> {
    const { hmm, warnings } = await toHmmlearn(await loadModel(modelId));
    return {
      file: new File([`${JSON.stringify(hmm)}\n`], 'hmm.json', { type: 'application/json' }),
      warnings,
    };
  },

  /** Of those of the recordings that have the model's sensors. */
  async embedding(modelId: string, recordingIds: string[]): Promise<File> {
    const model = await loadModel(modelId);
    await toHmmlearn(model);
    const all = await cachedRecordings(recordingIds, []);
    const recordings = all.filter(({ streams }) => model.streams.every((name) => streams[name]));
    if (recordings.length === 0)
      throw new InputError(
        `No trial in the library has all of this model's sensors: ${model.streams.join(', ')}.`,
      );
    const csv = tableCsv(await embeddingTable(recordings, model), recordings, {
      sequence: (row) => row.sequence,
    });
    return new File([...csv], 'windows.csv', { type: 'text/csv' });
  },
};
