import 'fake-indexeddb/auto';
import { IDBFactory } from 'fake-indexeddb';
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
