import 'fake-indexeddb/auto';
import { readFileSync } from 'node:fs';
import { gunzipSync } from 'node:zlib';
import { IDBFactory } from 'fake-indexeddb';
import { openDB } from 'idb';
import { vi } from 'vitest';
import { disconnect } from '../src/platform/storage/database';

/** For tests: an empty database, as on another device. */
export function freshDevice(): void {
  vi.restoreAllMocks();
  disconnect();
  vi.stubGlobal('indexedDB', new IDBFactory());
}

/** For tests: storage takes `room` more values, and is then full. */
export function fillStorage(room = 0): void {
  const { put } = IDBObjectStore.prototype;
  vi.spyOn(IDBObjectStore.prototype, 'put').mockImplementation(function (this: IDBObjectStore, ...given) {
    if (room-- <= 0) throw new DOMException('', 'QuotaExceededError');
    return put.apply(this, given);
  });
}

/** An empty database as the release that had that version made it. */
export const openOldDatabase = (version: number) =>
  openDB('kinemark', version, {
    upgrade(database) {
      for (const name of ['recordings', 'models']) database.createObjectStore(name, { keyPath: 'id' });
      for (const name of ['chunks', 'parameters', 'scores']) database.createObjectStore(name);
      if (version < 3) return;
      for (const name of [
        'choices',
        'studies',
        'participants',
        'withdrawals',
        'backedUp',
        'learned',
        'bin',
        'steps',
      ])
        database.createObjectStore(name);
      database.createObjectStore('history', { keyPath: 'id', autoIncrement: true });
    },
  });

/** Fills the database, and localStorage too if the fixture has it, with all that a release stored. Returns the stores. */
export async function storedByRelease(fixture: string, version = 2) {
  const bytes = readFileSync(new URL(`../src/platform/storage/fixtures/${fixture}`, import.meta.url));
  const stored = JSON.parse(String(fixture.endsWith('.gz') ? gunzipSync(bytes) : bytes), (_, value) =>
    value?.Float64Array ? Float64Array.from(value.Float64Array) : value,
  ) as { stores: Record<string, [IDBValidKey, unknown][]>; localStorage?: Record<string, string> };
  const old = await openOldDatabase(version);
  for (const [name, pairs] of Object.entries(stored.stores))
    for (const [key, value] of pairs)
      await old.put(name, value, ['recordings', 'models', 'history'].includes(name) ? undefined : key);
  old.close();
  if (stored.localStorage) {
    const items = new Map(Object.entries(stored.localStorage));
    vi.stubGlobal('localStorage', {
      getItem: (key: string) => items.get(key) ?? null,
      setItem: (key: string, value: string) => items.set(key, value),
      removeItem: (key: string) => items.delete(key),
    });
  }
  return stored.stores;
}
