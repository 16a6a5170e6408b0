import { openDB, type DBSchema, type IDBPDatabase, type IDBPTransaction, type StoreNames } from 'idb';
import { InputError, isInputError } from '../../core/base/errors';
import type { Model } from '../../core/model/model';
import type { Chunk, ModelEntry, RecordingEntry, Scores } from './entries';

const DATABASE_NAME = 'kinemark';
const DATABASE_VERSION = 2;

interface Schema extends DBSchema {
  recordings: { key: string; value: RecordingEntry };
  chunks: { key: [recordingId: string, index: number]; value: Chunk };
  models: { key: string; value: ModelEntry };
  parameters: { key: string; value: Model };
  /** Every scoring of a model, the latest first. */
  scores: { key: string; value: Scores[] };
}

type Database = IDBPDatabase<Schema>;
export type Writing = IDBPTransaction<Schema, StoreNames<Schema>[], 'readwrite'>;

const EXPLANATIONS = new Map([
  [
    'QuotaExceededError',
    'Storage is full. Back up, then delete some recordings or free space on this device.',
  ],
  [
    'VersionError',
    'Your data was saved by a newer release of Kinemark, and has been left untouched. Go online and reload to get that release.',
  ],
]);
const CONNECTION_LOST =
  'The connection to this browser’s storage is lost. What was already saved is safe. Reload the app to reconnect.';

/** Only a reload cures it. */
export const isConnectionLost = (message?: string) => message?.includes(CONNECTION_LOST) ?? false;

let connection: Promise<Database> | undefined;

export function disconnect(): void {
  connection?.then((database) => database.close()).catch(() => undefined);
  connection = undefined;
}

/** Version 1 held only the latest scoring of a model, and no date for it. */
async function listScores(transaction: IDBPTransaction<Schema, StoreNames<Schema>[], 'versionchange'>) {
  const store = transaction.objectStore('scores');
  for (const { id, changedAt } of await transaction.objectStore('models').getAll()) {
    const only = (await store.get(id)) as Omit<Scores, 'scoredAt'> | undefined;
    if (only) await store.put([{ ...only, scoredAt: changedAt }], id);
  }
}

function open(fail: (cause: unknown) => void): Promise<Database> {
  return openDB<Schema>(DATABASE_NAME, DATABASE_VERSION, {
    upgrade(database, oldVersion, _, transaction) {
      if (oldVersion === 1) {
        // A step that fails undoes the whole upgrade, so that the next opening finds version 1 whole.
        const undo = (error: unknown) => (fail(transaction.error ?? error), transaction.abort());
        return void Promise.allSettled([listScores(transaction).catch(undo), transaction.done]);
      }
      database.createObjectStore('recordings', { keyPath: 'id' });
      database.createObjectStore('chunks');
      database.createObjectStore('models', { keyPath: 'id' });
      database.createObjectStore('parameters');
      database.createObjectStore('scores');
    },
    // A newer release in another tab cannot upgrade the database while this one has it open.
    blocking: disconnect,
    terminated: disconnect,
  });
}

const connect = () => (connection ??= new Promise((resolve, reject) => open(reject).then(resolve, reject)));

/** Runs `action`, and once more on a new connection if that fails: iOS drops connections without warning. */
export async function withDatabase<T>(action: (database: Database) => Promise<T>, retries = 1): Promise<T> {
  try {
    return await action(await connect());
  } catch (error) {
    if (isInputError(error)) throw error;
    disconnect();
    const explanation = EXPLANATIONS.get((error as Error).name);
    if (!explanation && retries > 0) return withDatabase(action, retries - 1);
    throw new InputError(explanation ?? CONNECTION_LOST, { cause: error });
  }
}

/** One transaction: all of `action`'s writes are kept, or none is. */
export function write<T>(action: (transaction: Writing) => Promise<T>): Promise<T> {
  return withDatabase(async (database) => {
    const transaction = database.transaction([...database.objectStoreNames], 'readwrite');
    const ended = Promise.allSettled([transaction.done]);
    try {
      const result = await action(transaction);
      await transaction.done;
      return result;
    } catch (error) {
      try {
        transaction.abort();
      } catch {
        // It has ended by itself.
      }
      await ended;
      throw transaction.error ?? error;
    }
  });
}

/** Changes entries as they are now, so that an edit made meanwhile in another tab is kept. */
export function update<Store extends 'recordings' | 'models'>(
  storeName: Store,
  ids: readonly string[],
  change: (entry: Schema[Store]['value']) => Partial<Schema[Store]['value']>,
): Promise<void> {
  return write(async (transaction) => {
    const store = transaction.objectStore(storeName);
    for (const id of ids) {
      const entry = await store.get(id);
      if (entry) await store.put({ ...entry, changedAt: Date.now(), ...change(entry) });
    }
  });
}

export const chunksOf = (recordingId: string) => IDBKeyRange.bound([recordingId, 0], [recordingId, Infinity]);

/** The lists of recordings and of models, without samples or parameters. */
export function listEntries(): Promise<{ recordings: RecordingEntry[]; models: ModelEntry[] }> {
  return withDatabase(async (database) => ({
    recordings: await database.getAll('recordings'),
    models: await database.getAll('models'),
  }));
}

/** Deletes recordings and models for good. */
export function erase(ids: readonly string[]): Promise<void> {
  return write(async (transaction) => {
    for (const id of ids) {
      await transaction.objectStore('chunks').delete(chunksOf(id));
      for (const store of ['recordings', 'models', 'parameters', 'scores'] as const) {
        await transaction.objectStore(store).delete(id);
      }
    }
  });
}
