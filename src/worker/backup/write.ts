import { zipChunks, type ZipMember } from '../../core/formats/archive/zip';
import { writeModel } from '../../core/recognition/model-file';
import { streamsOf } from '../../core/recording/recording';
import { columnsOf } from '../../platform/storage/chunks';
import { listEntries } from '../../platform/storage/database';
import type { RecordingEntry } from '../../platform/storage/entries';
import { loadModel, loadScores } from '../../platform/storage/models';
import { loadSamples } from '../../platform/storage/recordings';
import { MANIFEST_NAME, modelName, samplesName, scoresName, writeManifest } from './manifest';
import { writeScores } from './scores';

/** Every recording, kept run and model in one file, less those with the ids `deleted`. */
export async function writeBackup(deleted: readonly string[]): Promise<File> {
  const stored = await listEntries();
  const gone = new Set(deleted);
  const models = stored.models.filter(({ id }) => !gone.has(id));
  const recordings: RecordingEntry[] = [];
  const members: ZipMember[] = [];
  for (const entry of stored.recordings.filter(({ id, undecided }) => !gone.has(id) && !undecided)) {
    const samples = await loadSamples(entry.id);
    const pieces = columnsOf(samples).map(
      (column) => new Uint8Array(column.buffer, column.byteOffset, column.byteLength),
    );
    members.push({ name: samplesName(recordings.length), pieces });
    // One that is being recorded has grown since it was listed, and this copy of it will never be finished.
    const status = entry.status === 'recording' ? 'interrupted' : entry.status;
    recordings.push({ ...entry, status, samples: samples.time.length, streams: streamsOf(samples.streams) });
  }
  for (const [index, { id }] of models.entries()) {
    members.push({ name: modelName(index), pieces: [writeModel(await loadModel(id))] });
    members.push({ name: scoresName(index), pieces: [writeScores(await loadScores(id))] });
  }
  const manifest = { name: MANIFEST_NAME, pieces: [writeManifest({ recordings, models })] };
  const name = `kinemark-backup-${new Date().toISOString().slice(0, 10)}.zip`;
  return new File([...zipChunks([manifest, ...members])], name, { type: 'application/zip' });
}
