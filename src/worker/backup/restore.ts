import { InputError, isInputError } from '../../core/base/errors';
import { bytesOf } from '../../core/formats/archive/entry';
import { isZip, listZip } from '../../core/formats/archive/unzip';
import { checkJsonSize, parseJson } from '../../core/formats/json';
import type { Source } from '../../core/formats/source';
import type { Model } from '../../core/model/model';
import { readModel } from '../../core/recognition/model-file';
import { write, type Writing } from '../../platform/storage/database';
import type { Chunk, ModelEntry, RecordingEntry, Scores } from '../../platform/storage/entries';
import { putModel } from '../../platform/storage/models';
import { putRecording } from '../../platform/storage/recordings';
import {
  checkManifest,
  damaged,
  MANIFEST_NAME,
  modelName,
  notABackup,
  samplesName,
  scoresName,
} from './manifest';
import { areScores, mergeScores } from './scores';

/** Null if the bytes are not the samples that the entry promises. */
function unpackSamples(bytes: Uint8Array, { samples, streams }: RecordingEntry): Chunk | null {
  if (bytes.length !== Float64Array.BYTES_PER_ELEMENT * samples * (1 + 3 * streams.length)) return null;
  const values = new Float64Array(bytes.slice().buffer);
  const column = (index: number) => values.subarray(index * samples, (index + 1) * samples);
  const time = column(0);
  if (!values.every(Number.isFinite) || time.some((seconds, i) => i > 0 && seconds <= time[i - 1]))
    return null;
  const stream = (place: number) =>
    [column(3 * place + 1), column(3 * place + 2), column(3 * place + 3)] as const;
  return { time, streams: Object.fromEntries(streams.map((name, place) => [name, stream(place)])) };
}

async function readBackup(source: Source) {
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
  const recordings: { entry: RecordingEntry; samples: Chunk }[] = [];
  for (const [index, entry] of manifest.recordings.entries()) {
    const samples = unpackSamples(await bytes(samplesName(index)), entry);
    if (!samples) throw damaged(path, `the samples of "${entry.name}" are not as listed`);
    recordings.push({ entry, samples });
  }
  const models: { entry: ModelEntry; model: Model; scores: Scores[] }[] = [];
  for (const [index, entry] of manifest.models.entries()) {
    const model = await readModel(await text(modelName(index)), `"${entry.name}" in ${path}`);
    const scores = manifest.version === 1 ? [] : parseJson(await text(scoresName(index)), path);
    if (!areScores(scores)) throw damaged(path, `the scores of "${entry.name}" are not as they should be`);
    models.push({ entry: { ...entry, recipe: model.recipe, labels: model.labels }, model, scores });
  }
  return { recordings, models };
}

/** Says whether anything was new. Scores belong to one training of a model, so both sides' are kept only for the same one. */
async function mergeModel(transaction: Writing, entry: ModelEntry, model: Model, scores: Scores[]) {
  const here = await transaction.objectStore('models').get(entry.id);
  const sameTraining = here?.createdAt === entry.createdAt;
  const scoredHere = (sameTraining && (await transaction.objectStore('scores').get(entry.id))) || [];
  const all = mergeScores(scoredHere, scores);
  const accuracy = all.at(0)?.evaluation.windows.accuracy;
  if (!here || entry.changedAt > here.changedAt) {
    await putModel(transaction, { ...entry, ...(accuracy !== undefined && { accuracy }) }, model, all);
    return true;
  }
  if (!sameTraining || all.length === scoredHere.length) return false;
  await putModel(transaction, { ...here, accuracy }, model, all);
  return true;
}

/**
 * Adds a backup to what is stored. Where both have the same item, the one changed later wins. The whole file is
 * checked first and then written in one transaction, so a failure changes nothing.
 */
export async function restoreBackup(source: Source) {
  try {
    const { recordings, models } = await readBackup(source);
    return await write(async (transaction) => {
      const restored = { recordings: 0, models: 0 };
      for (const { entry, samples } of recordings) {
        const here = await transaction.objectStore('recordings').get(entry.id);
        if (here && here.changedAt >= entry.changedAt) continue;
        await putRecording(transaction, entry, samples);
        restored.recordings++;
      }
      for (const { entry, model, scores } of models) {
        if (await mergeModel(transaction, entry, model, scores)) restored.models++;
      }
      return {
        ...restored,
        unchanged: recordings.length + models.length - restored.recordings - restored.models,
      };
    });
  } catch (error) {
    throw isInputError(error) ? new InputError(`${error.message} Nothing was restored.`) : error;
  }
}
