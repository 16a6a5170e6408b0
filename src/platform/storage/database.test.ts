import { openDB } from 'idb';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { madeUpRecording } from '../../../support/motion';
import { fillStorage, freshDevice, openOldDatabase, storedByRelease } from '../../../support/storage';
import { listContents } from './contents';
import { erase, listEntries, update, withDatabase, write } from './database';
import { heldOutFigures } from './entries';
import version1 from './fixtures/database-v1.json';
import { undoChange } from './history';
import { loadModel, loadScores, saveScores } from './models';
import { describeRecording, loadRecording, putRecording } from './recordings';

beforeEach(freshDevice);

const store = (id, recording) =>
  write((transaction) => putRecording(transaction, describeRecording(recording, id, 'trial'), recording));

/** Four trials and a scored model. */
const storedBy = (version) => storedByRelease(`database-v${version}-scored.json`, version);

const contentsOf = (name) =>
  withDatabase(async (database) => {
    const values = await database.getAll(name);
    return (await database.getAllKeys(name)).map((key, i) => [key, values[i]]);
  });

describe('the scores of a model', () => {
  it('come through from version 1, dated, and nothing else changes', async () => {
    const { scores, ...others } = await storedBy(1);
    const [[id, { changedAt }]] = others.models;
    expect(await loadScores(id)).toEqual([{ ...scores[0][1], scoredAt: changedAt }]);
    for (const [name, pairs] of Object.entries(others)) expect(await contentsOf(name)).toEqual(pairs);
  });

  it('from version 1 show no chart of a fold’s model beside the model’s own', async () => {
    await storedBy(1);
    const [[scores], { training }] = [await loadScores('scored'), await loadModel('scored')];
    const ids = [...heldOutFigures(scores, training.figures), ...training.figures].map(({ id }) => id);
    expect(ids).toEqual(scores.evaluation.figures.map(({ id }) => id));
  });

  it('stay at version 1 if the upgrade finds no room, and are upgraded once there is', async () => {
    const { scores } = await storedBy(1);
    fillStorage();
    await expect(loadScores('scored')).rejects.toThrow(/Storage is full/);
    vi.restoreAllMocks();
    expect(await loadScores('scored')).toMatchObject([scores[0][1]]);
  });

  it('open as version 2 stored them, and grow with each scoring', async () => {
    const [[id, earlier]] = (await storedBy(2)).scores;
    await saveScores(id, { ...earlier[0], testIds: ['latest'] });
    const [latest, ...rest] = await loadScores(id);
    expect([latest.testIds, rest]).toEqual([['latest'], earlier]);
  });
});

describe('the database', () => {
  it('opens what version 1 stored', async () => {
    const old = await openOldDatabase(1);
    for (const name of ['recordings', 'models'])
      for (const entry of version1[name]) await old.put(name, entry);
    for (const { key, value } of version1.parameters) await old.put('parameters', value, key);
    for (const { key, time, acc } of version1.chunks) {
      await old.put(
        'chunks',
        { time: Float64Array.from(time), streams: { acc: acc.map((axis) => Float64Array.from(axis)) } },
        key,
      );
    }
    old.close();

    const recording = await loadRecording('a1');
    expect([...recording.streams.acc[1]]).toEqual([5, 6, 7, 8]);
    expect(recording).toMatchObject({
      name: 'walking-1',
      subject: 'first',
      trim: { start: 0.25, end: 0.75 },
    });
    expect(await loadModel('m1')).toMatchObject({ name: 'Renamed', unknownAbove: 2 });
  });

  it('opens what version 3 stored, and can still undo its changes', async () => {
    await storedByRelease('database-v3.json.gz', 3);
    const { history, bin, studies, participants } = await listContents();
    expect([history, bin, studies, participants].map(({ length }) => length)).toEqual([1, 1, 1, 2]);
    await undoChange(history[0].id);
    expect((await listEntries()).recordings.filter(({ scale }) => scale)).toEqual([]);
  });

  it('refuses a newer version, and leaves it as it was', async () => {
    (
      await openDB('kinemark', 99, { upgrade: (database) => void database.createObjectStore('future') })
    ).close();
    await expect(listEntries()).rejects.toThrow(/newer release/);
    expect([...(await openDB('kinemark')).objectStoreNames]).toEqual(['future']);
  });

  it('gives back every sample of a recording that spans several chunks', async () => {
    const recording = madeUpRecording('walking', { seconds: 700 });
    await store('long', recording);
    const loaded = await loadRecording('long');
    expect(
      Buffer.compare(
        Buffer.from(loaded.streams.gyro[2].buffer),
        Buffer.from(recording.streams.gyro[2].buffer),
      ),
    ).toBe(0);
    expect(await withDatabase((database) => database.count('chunks'))).toBe(2);
  });

  it('reconnects after losing its connection', async () => {
    await store('a', madeUpRecording('still', { seconds: 1 }));
    await withDatabase(async (database) => database.close());
    await update('recordings', ['a', 'missing'], () => ({ name: 'renamed' }));
    expect((await listEntries()).recordings.map(({ name }) => name)).toEqual(['renamed']);
  });

  it('keeps no part of a write that runs out of room', async () => {
    fillStorage(1);
    await expect(store('a', madeUpRecording('still', { seconds: 1 }))).rejects.toThrow(/Storage is full/);
    vi.restoreAllMocks();
    expect(await withDatabase((database) => database.count('chunks'))).toBe(0);
  });

  it('erases one recording’s samples and no other’s', async () => {
    for (const id of ['a', 'ab']) await store(id, madeUpRecording('still', { seconds: 1 }));
    await erase(['a']);
    expect(await withDatabase((database) => database.getAllKeys('chunks'))).toEqual([['ab', 0]]);
  });
});
