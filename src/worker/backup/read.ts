import { bytesOf } from '../../core/formats/archive/entry';
import { isZip, listZip } from '../../core/formats/archive/unzip';
import { checkJsonSize, parseJson } from '../../core/formats/json';
import type { Source } from '../../core/formats/source';
import type { Model } from '../../core/model/model';
import { readModel } from '../../core/recognition/model-file';
import type { Chunk, ModelEntry, RecordingEntry, Scores } from '../../platform/storage/entries';
import {
  checkManifest,
  damaged,
  MANIFEST_NAME,
  modelName,
  notABackup,
  samplesName,
  scoresName,
  type Manifest,
} from './manifest';
import { areScores } from './scores';

export interface Backup extends Omit<Manifest, 'recordings' | 'models'> {
  recordings: { entry: RecordingEntry; samples: Chunk }[];
  models: { entry: ModelEntry; model: Model; scores: Scores[] }[];
}

/** Null if the bytes are not the samples that the entry promises. */
function unpackSamples(bytes: Uint8Array, { samples, streams }: RecordingEntry): Chunk | null {
  if (bytes.length !== Float64Array.BYTES_PER_ELEMENT * samples * (1 + 3 * streams.length)) return null;
  const values = new Float64Array(new Uint8Array(bytes).buffer);
  const column = (index: number) => values.subarray(index * samples, (index + 1) * samples);
  const time = column(0);
  if (!values.every(Number.isFinite) || time.some((seconds, i) => i > 0 && seconds <= time[i - 1]))
    return null;
  const stream = (place: number) =>
    [column(3 * place + 1), column(3 * place + 2), column(3 * place + 3)] as const;
  return { time, streams: Object.fromEntries(streams.map((name, place) => [name, stream(place)])) };
}

/** Reads and checks the whole file. */
export async function readBackup(source: Source): Promise<Backup> {
  const { path } = source;
  const files = new Map(
    ((await isZip(source)) ? await listZip(source) : []).map((file) => [file.name, file]),
  );
  if (!files.has(MANIFEST_NAME)) throw notABackup(path);
  const bytes = (name: string) => {
    const file = files.get(name);
    if (!file) throw damaged(path, `${name} is missing`);
    if (name.endsWith('.json')) checkJsonSize(file.size, file.path);
    return bytesOf(file.chunks());
  };
  const text = async (name: string) => new TextDecoder().decode(await bytes(name));

  const manifest = checkManifest(parseJson(await text(MANIFEST_NAME), path), path);
  const recordings: Backup['recordings'] = [];
  for (const [index, entry] of manifest.recordings.entries()) {
    const samples = unpackSamples(await bytes(samplesName(index)), entry);
    if (!samples) throw damaged(path, `the samples of "${entry.name}" are not as listed`);
    recordings.push({ entry, samples });
  }
  const models: Backup['models'] = [];
  for (const [index, entry] of manifest.models.entries()) {
    const model = await readModel(await text(modelName(index)), `"${entry.name}" in ${path}`);
    const scores = manifest.version === 1 ? [] : parseJson(await text(scoresName(index)), path);
    if (!areScores(scores)) throw damaged(path, `the scores of "${entry.name}" are not as they should be`);
    models.push({ entry: { ...entry, recipe: model.recipe, labels: model.labels }, model, scores });
  }
  return { ...manifest, recordings, models };
}
