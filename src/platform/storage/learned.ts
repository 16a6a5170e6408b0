// Models that are worked out from taught trials. They are only a cache: any of them can be learned again.
import type { Model } from '../../core/model/model';
import { write } from './database';

/** Keeps a model under its id, in place of the one that had its `slot`. */
export function saveLearned(id: string, slot: string, model: Model): Promise<void> {
  return write(async (transaction) => {
    const store = transaction.objectStore('learned');
    for (const other of await store.getAllKeys())
      if ((await store.get(other))?.key === slot) await store.delete(other);
    await store.put({ key: slot, model }, id);
  });
}
