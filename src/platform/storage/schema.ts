import type { DBSchema, IDBPDatabase, IDBPTransaction, StoreNames } from 'idb';
import type { Model } from '../../core/model/model';
import type { Study } from '../../core/study/study';
import type { BackedUp, Choices, Participant, Withdrawal } from './documents';
import type { Chunk, ModelEntry, RecordingEntry, Scores } from './entries';

export const DATABASE_VERSION = 3;

/** A deleted recording or model. Its samples, parameters and scores stay where they were. */
export type Binned = { deletedAt: number; unlisted?: boolean } & (
  { store: 'recordings'; entry: RecordingEntry } | { store: 'models'; entry: ModelEntry }
);

/** One line of the history. */
export interface Change {
  id: number;
  title: string;
  /** Milliseconds since 1970. */
  at: number;
  /** The keys that its steps touch. */
  keys: string[];
  /** How many of the things that it deleted have since been erased. */
  lost: number;
}

export type Edited = 'recordings' | 'models' | 'parameters' | 'scores' | 'studies' | 'choices';

/** A part of a change. An edit of an entry holds only the fields that it changed. */
export type Step =
  | { kind: 'added' | 'removed'; key: string }
  | { kind: 'edited'; store: Edited; key: string; before: unknown; after: unknown };

export interface Schema extends DBSchema {
  recordings: { key: string; value: RecordingEntry };
  chunks: { key: [recordingId: string, index: number]; value: Chunk };
  models: { key: string; value: ModelEntry };
  parameters: { key: string; value: Model };
  /** Every scoring of a model, the latest first. */
  scores: { key: string; value: Scores[] };
  /** Models worked out from the taught trials. They can be worked out again. */
  learned: { key: string; value: { key: string; model: Model } };
  choices: { key: string; value: Choices };
  /** By tag. */
  studies: { key: string; value: { study: Study; savedAt: number } };
  /** By code. */
  participants: { key: string; value: Participant };
  withdrawals: { key: string; value: Withdrawal };
  backedUp: { key: string; value: BackedUp };
  bin: { key: string; value: Binned };
  history: { key: number; value: Change };
  /** By the id of their change, and apart from it, so that listing the history loads none. */
  steps: { key: number; value: Step[] };
}

export type Database = IDBPDatabase<Schema>;
export type Writing = IDBPTransaction<Schema, StoreNames<Schema>[], 'readwrite'>;
type Upgrading = IDBPTransaction<Schema, StoreNames<Schema>[], 'versionchange'>;

/** Version 1 held only the latest scoring of a model, and no date for it. */
async function listScores(transaction: Upgrading) {
  const store = transaction.objectStore('scores');
  for (const { id, changedAt } of await transaction.objectStore('models').getAll()) {
    const only = (await store.get(id)) as Omit<Scores, 'scoredAt'> | undefined;
    if (only) await store.put([{ ...only, scoredAt: changedAt }], id);
  }
}

export async function upgrade(database: Database, from: number, transaction: Upgrading): Promise<void> {
  if (from < 1) {
    for (const name of ['recordings', 'models'] as const) database.createObjectStore(name, { keyPath: 'id' });
    for (const name of ['chunks', 'parameters', 'scores'] as const) database.createObjectStore(name);
  }
  const documents = ['choices', 'studies', 'participants', 'withdrawals', 'backedUp'] as const;
  for (const name of [...documents, 'learned', 'bin', 'steps'] as const) database.createObjectStore(name);
  database.createObjectStore('history', { keyPath: 'id', autoIncrement: true });
  if (from === 1) await listScores(transaction);
}

export const chunksOf = (recordingId: string) => IDBKeyRange.bound([recordingId, 0], [recordingId, Infinity]);
