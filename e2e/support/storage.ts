import type { Page } from '@playwright/test';

/** Call before the page opens. `dropConnections()` then closes the database, and `unreachable = true` keeps it so. */
export async function makeStorageFragile(page: Page): Promise<void> {
  await page.addInitScript(`const open = indexedDB.open.bind(indexedDB);
    const requests = [];
    indexedDB.open = (...given) => {
      if (window.unreachable) throw new DOMException('Connection to Indexed Database server lost.', 'UnknownError');
      return requests[requests.push(open(...given)) - 1];
    };
    window.dropConnections = () => requests.splice(0).forEach((request) => request.result.close());`);
}

/** Each recording's entry, in the bin or not, with what its chunks really hold. All is read in one transaction. */
export function storedRecordings(page: Page) {
  return page.evaluate(async () => {
    const result = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
    const database = await result(indexedDB.open('kinemark'));
    const transaction = database.transaction(['recordings', 'bin', 'chunks']);
    const [listed, binned, keys, chunks] = await Promise.all([
      result(transaction.objectStore('recordings').getAll()),
      result(transaction.objectStore('bin').getAll()),
      result(transaction.objectStore('chunks').getAllKeys()),
      result(transaction.objectStore('chunks').getAll()),
    ]);
    database.close();
    const entries = [
      ...listed,
      ...binned.flatMap(({ store, entry }) => (store === 'recordings' ? entry : [])),
    ];
    const ids = new Set([...entries.map(({ id }) => id), ...keys.map(([id]) => id)]);
    return [...ids].map((id) => {
      const own = chunks.filter((_, i) => keys[i][0] === id);
      return {
        entry: entries.find((entry) => entry.id === id),
        time: own.flatMap(({ time }) => [...time]),
        sound: own.every(({ time, streams }) =>
          Object.values(streams)
            .flat()
            .every((column) => column.length === time.length && column.every(Number.isFinite)),
        ),
      };
    });
  });
}
