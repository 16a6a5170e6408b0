import { chunksOf, type Writing } from './schema';

export async function dropChange(transaction: Writing, id: number): Promise<void> {
  await transaction.objectStore('history').delete(id);
  await transaction.objectStore('steps').delete(id);
}

/** Takes every step about `gone` out of the history, and each change that is left with none. */
async function forget(transaction: Writing, gone: ReadonlySet<string>): Promise<void> {
  for (const change of await transaction.objectStore('history').getAll()) {
    if (!change.keys.some((key) => gone.has(key))) continue;
    const steps = (await transaction.objectStore('steps').get(change.id)) ?? [];
    const rest = steps.filter(({ key }) => !gone.has(key));
    await dropChange(transaction, change.id);
    if (rest.length === 0) continue;
    const lost = change.lost + steps.filter(({ kind, key }) => kind === 'removed' && gone.has(key)).length;
    await transaction.objectStore('steps').put(rest, change.id);
    await transaction
      .objectStore('history')
      .put({ ...change, keys: change.keys.filter((key) => !gone.has(key)), lost });
  }
}

/** Deletes recordings and models for good, from the library, the bin and the history. */
export async function eraseIn(transaction: Writing, ids: readonly string[]): Promise<void> {
  for (const id of ids) {
    await transaction.objectStore('chunks').delete(chunksOf(id));
    for (const store of ['recordings', 'models', 'parameters', 'scores', 'bin'] as const) {
      await transaction.objectStore(store).delete(id);
    }
  }
  await forget(transaction, new Set(ids));
}

/** Erases the older half of the bin, and says whether there was anything in it. */
export async function makeRoom(transaction: Writing): Promise<boolean> {
  const binned = (await transaction.objectStore('bin').getAll()).sort((a, b) => a.deletedAt - b.deletedAt);
  const oldest = binned.slice(0, Math.ceil(binned.length / 2)).map(({ entry }) => entry.id);
  await eraseIn(transaction, oldest);
  return oldest.length > 0;
}
