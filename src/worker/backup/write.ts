import * as v from 'valibot';
import { zipChunks, type ZipMember } from '../../core/formats/archive/zip';
import { writeModel } from '../../core/recognition/model-file';
import { streamsOf } from '../../core/recording/recording';
import { columnsOf } from '../../platform/storage/chunks';
import { listContents } from '../../platform/storage/contents';
import type { RecordingEntry } from '../../platform/storage/entries';
import { loadModel, loadScores } from '../../platform/storage/models';
import { loadRawSamples } from '../../platform/storage/recordings';
import {
  MANIFEST_NAME,
  modelName,
  ParticipantSchema,
  samplesName,
  scoresName,
  writeManifest,
} from './manifest';
import { writeScores } from './scores';

/** The whole library in one file, but for its history, its bin, and whatever would let a phone send. */
export async function writeBackup(
  preferences: Record<string, unknown> = {},
  madeAt = Date.now(),
): Promise<File> {
  const stored = await listContents();
  const { models, choices, studies, withdrawals } = stored;
  const recordings: RecordingEntry[] = [];
  const members: ZipMember[] = [];
  for (const entry of stored.recordings.filter(({ undecided }) => !undecided)) {
    const samples = await loadRawSamples(entry.id);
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
  const participants = stored.participants.map((participant) => v.parse(ParticipantSchema, participant));
  const listed = { madeAt, recordings, models, choices, studies, participants, withdrawals, preferences };
  const manifest = { name: MANIFEST_NAME, pieces: [writeManifest(listed)] };
  const name = `kinemark-backup-${new Date(madeAt).toISOString().slice(0, 10)}.zip`;
  return new File([...zipChunks([manifest, ...members])], name, { type: 'application/zip' });
}
