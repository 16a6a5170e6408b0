import { transfer } from 'comlink';
import { safeFileName } from '../core/formats/file-name';
import { checkJsonSize } from '../core/formats/json';
import { blobSource } from '../core/formats/source';
import { readModel, writeModel } from '../core/recognition/model-file';
import { modelPage } from '../core/recognition/page';
import type { Recording } from '../core/recording/recording';
import { movementOf } from '../core/study/doubts';
import { columnsOf } from '../platform/storage/chunks';
import { type Chunk } from '../platform/storage/entries';
import { loadModel, saveModel } from '../platform/storage/models';
import { loadRecording, loadSamples } from '../platform/storage/recordings';
import { restoreBackup } from './backup/restore';
import { writeBackup } from './backup/write';
import { exportLoaded, exportStored } from './exporting';
import { importing } from './import/batches';
import { exportLabels, readLabels } from './intervals';
import { addMadeUpTrials } from './made-up';
import { serve } from './serve';
import { putOnTimeline } from './to-timeline';
import { correctUnits } from './units';
import { viewing } from './viewing';

const api = {
  ...importing,
  ...viewing,

  async samples(id: string): Promise<Chunk> {
    const samples = await loadSamples(id);
    return transfer(
      samples,
      columnsOf(samples).map((column) => column.buffer),
    );
  },

  movement: async (id: string) => movementOf(await loadRecording(id)),

  async countTrial(id: string): Promise<number | undefined> {
    const { countTrial } = await import('../core/training/cycles/count-trial');
    return countTrial(await loadRecording(id));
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

  addMadeUpTrials,
  correctUnits,
  putOnTimeline,
  readLabels,
  exportLabels,
  backUp: writeBackup,
  restore: (file: File, chosen?: string[]) => restoreBackup(blobSource(file, file.name), chosen),
};

export type LibraryApi = typeof api;
serve(api);
