import type { Study } from '../../core/study/study';
import { withDatabase, write } from './database';
import {
  NO_CHOICES,
  ONLY,
  withdrawalKey,
  type BackedUp,
  type Choices,
  type Participant,
  type Stamps,
  type Withdrawal,
} from './documents';
import type { ModelEntry, RecordingEntry } from './entries';
import { same } from './revert';
import type { Binned, Change, Writing } from './schema';

/** What a backup holds, but for samples, parameters and scores. */
export interface Holdings {
  recordings: RecordingEntry[];
  models: ModelEntry[];
  choices: Choices;
  /** The latest saved first. */
  studies: Study[];
  participants: Participant[];
  withdrawals: Withdrawal[];
}

export interface Contents extends Holdings {
  /** Newest first, like `bin`. */
  history: Change[];
  bin: Binned[];
  backedUp: BackedUp;
}

export const NEVER_BACKED_UP: BackedUp = { at: 0, stamps: {} };

/** Everything as it was at one moment. */
export function listContents(): Promise<Contents> {
  return withDatabase(async (database) => {
    const transaction = database.transaction([...database.objectStoreNames]);
    const store = transaction.objectStore.bind(transaction);
    const [recordings, models, choices, studies, participants, withdrawals, history, bin, backedUp] =
      await Promise.all([
        store('recordings').getAll(),
        store('models').getAll(),
        store('choices').get(ONLY),
        store('studies').getAll(),
        store('participants').getAll(),
        store('withdrawals').getAll(),
        store('history').getAll(),
        store('bin').getAll(),
        store('backedUp').get(ONLY),
        transaction.done,
      ]);
    return {
      ...{ recordings, models, participants, withdrawals },
      choices: choices ?? NO_CHOICES,
      studies: studies.sort((a, b) => b.savedAt - a.savedAt).map(({ study }) => study),
      history: history.reverse(),
      bin: bin.sort((a, b) => b.deletedAt - a.deletedAt || b.entry.createdAt - a.entry.createdAt),
      backedUp: backedUp ?? NEVER_BACKED_UP,
    };
  });
}

export function saveChoices(change: Partial<Choices>): Promise<void> {
  return write(async (transaction) => {
    const store = transaction.objectStore('choices');
    await store.put({ ...NO_CHOICES, ...(await store.get(ONLY)), ...change }, ONLY);
  });
}

/** Changes a participant's record as it is now. Undefined stands for none. */
export function saveParticipant(
  code: string,
  change: (before: Participant | undefined) => Participant | undefined,
): Promise<void> {
  return write(async (transaction) => {
    const store = transaction.objectStore('participants');
    const after = change(await store.get(code));
    await (after ? store.put(after, code) : store.delete(code));
  });
}

export const participantStampKey = (code: string) => `participant/${code}`;

export function stampsOf(holdings: Holdings): Stamps {
  const { recordings, models, choices, studies, participants, withdrawals } = holdings;
  const { modelId, starterUnknownAbove, activities, gestures, subjects } = choices;
  const chosen = JSON.stringify([modelId, starterUnknownAbove, activities, gestures, subjects]);
  return Object.fromEntries([
    ...[...recordings, ...models].map(({ id, changedAt }) => [`entry/${id}`, changedAt]),
    ...(same(choices, NO_CHOICES) ? [] : [['choices', chosen]]),
    ...studies.map((study) => [`study/${study.id}/${study.name}`, JSON.stringify(study)]),
    ...participants.map(({ code, agreedAt, kept, zipped, arrived }) => [
      participantStampKey(code),
      JSON.stringify([agreedAt, kept, zipped, arrived]),
    ]),
    ...withdrawals.map((withdrawal) => [`withdrawal/${withdrawalKey(withdrawal)}`, withdrawal.at]),
  ]);
}

/** How many items no backup holds as they are now. */
export function countUnbacked(holdings: Holdings, { stamps }: BackedUp): number {
  return Object.entries(stampsOf(holdings)).filter(([key, stamp]) => stamps[key] !== stamp).length;
}

/** Notes that a backup made `at` that time holds these, beside what others hold. */
export async function noteBackedUp(transaction: Writing, { at, stamps }: BackedUp): Promise<void> {
  const store = transaction.objectStore('backedUp');
  const before = (await store.get(ONLY)) ?? NEVER_BACKED_UP;
  await store.put({ at: Math.max(before.at, at), stamps: { ...before.stamps, ...stamps } }, ONLY);
}
