import { readFileSync } from 'node:fs';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { madeUpRecording, madeUpTrials } from '../../../support/motion';
import { fillStorage, freshDevice } from '../../../support/storage';
import { bytesSource } from '../../core/formats/source';
import { loadRecognizer } from '../../core/recognition/recognizer';
import { train } from '../../core/training/train';
import { listEntries, update } from '../../platform/storage/database';
import { loadModel, saveModel } from '../../platform/storage/models';
import { addTrial, loadRecording } from '../../platform/storage/recordings';
import { restoreBackup } from './restore';
import { writeBackup } from './write';

const model = await train(madeUpTrials(['walking', 'jumping'], 2));
const restore = (bytes) => restoreBackup(bytesSource(bytes, 'backup.zip'));
const NOTHING = { recordings: [], models: [] };

let ids, backup;
beforeEach(async () => {
  freshDevice();
  ids = [];
  for (const label of ['__proto__', '走る'])
    ids.push(await addTrial(madeUpRecording('walking', { seconds: 1 }), label));
  await saveModel(model, { id: 'mine', name: '=1+1' });
  backup = new Uint8Array(await (await writeBackup([])).arrayBuffer());
});

function tampered(change) {
  const files = unzipSync(backup);
  const manifest = JSON.parse(strFromU8(files['kinemark-backup.json']));
  change(manifest, files);
  return zipSync({ ...files, 'kinemark-backup.json': strToU8(JSON.stringify(manifest)) });
}

describe('a backup', () => {
  it('brings everything to another device', async () => {
    const everything = async () => [
      await listEntries(),
      await Promise.all(ids.map(loadRecording)),
      JSON.stringify(await loadModel('mine')),
    ];
    const before = await everything();
    freshDevice();
    expect(await restore(backup)).toEqual({ recordings: 2, models: 1, unchanged: 0 });
    expect(await everything()).toEqual(before);
  });

  it('merges without duplicates, and keeps an edit made after it', async () => {
    await update('recordings', [ids[0]], ({ changedAt }) => ({ name: 'edited', changedAt: changedAt + 1 }));
    await addTrial(madeUpRecording('still', { seconds: 1 }), 'still');
    expect(await restore(backup)).toEqual({ recordings: 0, models: 0, unchanged: 3 });
    expect((await listEntries()).recordings).toHaveLength(3);
    expect((await loadRecording(ids[0])).name).toBe('edited');
  });

  it('leaves out what has just been deleted', async () => {
    const bytes = new Uint8Array(await (await writeBackup([ids[0], 'mine'])).arrayBuffer());
    freshDevice();
    expect(await restore(bytes)).toEqual({ recordings: 1, models: 0, unchanged: 0 });
  });

  it.each([
    ['is from a newer release', () => tampered((manifest) => (manifest.version = 2)), /version 2 backup/],
    ['is cut short', () => backup.subarray(0, -50), /damaged or cut short/],
    ['is some other file', () => strToU8('time,acc_x'), /not a Kinemark backup/],
    [
      'lacks a field',
      () => tampered((manifest) => delete manifest.recordings[1].spans),
      /recordings\.1\.spans/,
    ],
    [
      'lacks a file',
      () => tampered((_, files) => delete files['samples/1.f64']),
      /samples\/1\.f64 is missing/,
    ],
    ['holds a NaN', () => tampered((_, files) => files['samples/1.f64'].fill(255, -8)), /not as listed/],
    [
      'holds a damaged model',
      () => tampered((_, files) => (files['models/0.json'] = strToU8('{}'))),
      /not a Kinemark model/,
    ],
  ])('restores nothing if it %s', async (_, bytes, cause) => {
    freshDevice();
    await expect(restore(bytes())).rejects.toThrow(cause);
    expect(await listEntries()).toEqual(NOTHING);
  });

  it('restores nothing if storage fills up on the way', async () => {
    freshDevice();
    fillStorage(5);
    await expect(restore(backup)).rejects.toThrow(/Storage is full.*Nothing was restored/);
    vi.restoreAllMocks();
    expect(await listEntries()).toEqual(NOTHING);
  });

  it('of version 1 still opens, and its model still recognises its recording', async () => {
    freshDevice();
    await restore(readFileSync(new URL('./fixtures/backup-v1.zip', import.meta.url)));
    const { recordings, models } = await listEntries();
    const recognizer = await loadRecognizer(await loadModel(models[0].id));
    expect(recognizer.predict(await loadRecording(recordings[0].id)).label).toBe('walking');
  });
});
