import { openDB } from 'idb';
import { InputError, isInputError } from '../../core/base/errors';
import type { ModelEntry, RecordingEntry } from './entries';
import { eraseIn, makeRoom } from './erasing';
import { DATABASE_VERSION, upgrade, type Database, type Schema, type Writing } from './schema';

const DATABASE_NAME = 'kinemark';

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

function open(fail: (cause: unknown) => void): Promise<Database> {
  return openDB<Schema>(DATABASE_NAME, DATABASE_VERSION, {
    upgrade(database, oldVersion, _, transaction) {
      // A step that fails undoes the whole upgrade, so that the next opening finds the old version whole.
      const undo = (error: unknown) => (fail(transaction.error ?? error), transaction.abort());
      void Promise.allSettled([upgrade(database, oldVersion, transaction).catch(undo), transaction.done]);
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

function transact<T>(action: (transaction: Writing) => Promise<T>): Promise<T> {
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

export const isFull = (error: unknown) =>
  ((error as Error).cause as Error | undefined)?.name === 'QuotaExceededError';

/** One transaction: all of `action`'s writes are kept, or none is. Where storage is full, the bin gives way. */
export async function write<T>(
  action: (transaction: Writing) => Promise<T>,
  { spareBin = false } = {},
): Promise<T> {
  for (;;) {
    try {
      return await transact(action);
    } catch (error) {
      if (spareBin || !isFull(error) || !(await transact(makeRoom))) throw error;
    }
  }
}

/** Changes entries as they are now, outside the history: for what the app notes by itself. */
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

/** The lists of recordings and of models, without samples or parameters. */
export function listEntries(): Promise<{ recordings: RecordingEntry[]; models: ModelEntry[] }> {
  return withDatabase(async (database) => ({
    recordings: await database.getAll('recordings'),
    models: await database.getAll('models'),
  }));
}

/** Deletes recordings and models for good. */
export function erase(ids: readonly string[]): Promise<void> {
  return write((transaction) => eraseIn(transaction, ids));
}
