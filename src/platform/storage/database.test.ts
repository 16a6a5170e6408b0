import { openDB } from 'idb';
import { beforeEach, describe, expect, it, vi } from 'vitest';
import { madeUpRecording } from '../../../support/motion';
import { fillStorage, freshDevice } from '../../../support/storage';
import { erase, listEntries, update, withDatabase, write } from './database';
import version1 from './fixtures/database-v1.json';
import { loadModel } from './models';
import { describeRecording, loadRecording, putRecording } from './recordings';

beforeEach(freshDevice);

const store = (id, recording) =>
  write((transaction) => putRecording(transaction, describeRecording(recording, id, 'trial'), recording));

describe('the database', () => {
  it('opens what version 1 stored', async () => {
    const old = await openDB('kinemark', 1, {
      upgrade(database) {
        for (const name of ['recordings', 'models']) database.createObjectStore(name, { keyPath: 'id' });
        for (const name of ['chunks', 'parameters', 'scores']) database.createObjectStore(name);
      },
    });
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

  it('refuses a newer version, and leaves it as it was', async () => {
    (
      await openDB('kinemark', 2, { upgrade: (database) => void database.createObjectStore('future') })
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
