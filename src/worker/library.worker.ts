import { transfer } from 'comlink';
import { InputError } from '../core/base/errors';
import { buildReport } from '../core/evaluation/report/report';
import { zipFiles } from '../core/formats/export';
import { safeFileName } from '../core/formats/file-name';
import { checkJsonSize } from '../core/formats/json';
import { blobSource } from '../core/formats/source';
import { readModel, writeModel } from '../core/recognition/model-file';
import { modelPage } from '../core/recognition/page';
import { loadRecognizer } from '../core/recognition/recognizer';
import type { Interval, Recording } from '../core/recording/recording';
import { movementOf } from '../core/study/doubts';
import { columnsOf, sliceChunk } from '../platform/storage/chunks';
import { update } from '../platform/storage/database';
import { heldOutFigures, samplesKey, type Chunk, type Decoding } from '../platform/storage/entries';
import { loadModel, loadScores, saveModel } from '../platform/storage/models';
import { addTrial, loadEntry, loadRecording, loadSamples } from '../platform/storage/recordings';
import { restoreBackup } from './backup/restore';
import { writeBackup } from './backup/write';
import { envelopeOf, indexAt } from './envelope';
import { exportLoaded, exportStored, toFile } from './exporting';
import { importing } from './import/batches';
import { addMadeUpTrials } from './made-up';
import { serve } from './serve';
import { correctUnits } from './units';

const PLOT_BUCKETS = 500;

/** The recording being looked at, so that zooming does not load it again. */
let viewed: { key: string; samples: Chunk } | undefined;

const api = {
  ...importing,

  async samples(id: string): Promise<Chunk> {
    const samples = await loadSamples(id);
    return transfer(
      samples,
      columnsOf(samples).map((column) => column.buffer),
    );
  },

  async envelope(id: string, view: Interval) {
    const key = samplesKey(await loadEntry(id));
    if (viewed?.key !== key) viewed = { key, samples: await loadSamples(id) };
    return envelopeOf(viewed.samples, view, PLOT_BUCKETS);
  },

  movement: async (id: string) => movementOf(await loadRecording(id)),

  /** Labels a whole recording with Viterbi, which unlike Live also knows what came after each window. */
  async decode(id: string, modelId: string, unknownAbove: number): Promise<Decoding> {
    const model = await loadModel(modelId);
    const { segments, counts } = (await loadRecognizer(model)).predict(await loadRecording(id), {
      unknownAbove,
    });
    const decoding = {
      modelName: model.name ?? model.recipe,
      segments,
      counts: { steps: counts.steps, jumps: counts.jumps },
    };
    // It can be worked out again, so it is no change that calls for a backup.
    await update('recordings', [id], ({ changedAt }) => ({ decoding, changedAt }));
    return decoding;
  },

  async countTrial(id: string): Promise<number | undefined> {
    const { countTrial } = await import('../core/training/cycles/count-trial');
    return countTrial(await loadRecording(id));
  },

  /** Copies a stretch of a recording into a labelled trial of its own, and returns that trial's id. */
  async cutTrial(id: string, { start, end }: Interval, label: string): Promise<string> {
    const whole = await loadRecording(id);
    const { time, streams } = sliceChunk(whole, indexAt(whole.time, start), indexAt(whole.time, end) + 1);
    const { subject, origin } = whole;
    return addTrial({ subject, origin, streams, time: time.map((seconds) => seconds - time[0]) }, label);
  },

  exportRecordings: exportStored,

  exportUnsaved: (recording: Recording) => exportLoaded([recording], 'plain-csv'),

  async exportModel(id: string): Promise<File> {
    const model = await loadModel(id);
    return new File([writeModel(model)], `${safeFileName(model.name ?? '')}.json`, {
      type: 'application/json',
    });
  },

  async exportPage(id: string, runtime: string): Promise<File> {
    const model = await loadModel(id);
    return new File([modelPage(model, runtime)], `${safeFileName(model.name ?? '')}.html`, {
      type: 'text/html',
    });
  },

  async importModel(file: File) {
    checkJsonSize(file.size, file.name);
    const model = await readModel(await file.text(), file.name);
    return saveModel(model, {
      name: model.name ?? file.name.replace(/\.json$/i, ''),
      unknownAbove: model.unknownAbove,
    });
  },

  /** What a model says of its training, without its parameters, which can be large. */
  async training(id: string) {
    const { training, settings } = await loadModel(id);
    return { ...training, settings };
  },

  /** The report of one scoring of a model, with that model's own charts. */
  async exportReport(modelId: string, scoredAt: number): Promise<File> {
    const scores = (await loadScores(modelId)).find((other) => other.scoredAt === scoredAt);
    if (!scores) throw new InputError('This model has been trained again since, so that report is gone.');
    const { figures: own } = (await loadModel(modelId)).training;
    const figures = [...heldOutFigures(scores, own), ...own];
    return toFile(zipFiles('kinemark-report.zip', buildReport({ ...scores.evaluation, figures })));
  },

  addMadeUpTrials,
  correctUnits,
  backUp: writeBackup,
  restore: (file: File, chosen?: string[]) => restoreBackup(blobSource(file, file.name), chosen),
};

export type LibraryApi = typeof api;
serve(api);
