import { InputError } from '../../core/base/errors';
import { write } from './database';
import { Draft, laterThan } from './draft';
import { dropChange, eraseIn } from './erasing';
import { Conflict, revert, same } from './revert';
import type { Binned, Change, Step, Writing } from './schema';
import { withdrawIn, withdrawnAmong } from './withdrawal';

export const KEPT_DAYS = 30;
const KEPT_MS = KEPT_DAYS * 86_400_000;
const MOST_CHANGES = 500;

/** A sentence that says what was done. As a function, it is asked once that is known. */
export type Title = string | (() => string);

/**
 * Makes one change, wholly or not at all, and adds it to the history. Null if it changed nothing. `edit` runs inside a
 * transaction, so it may await only the draft, and it is run again if storage asks for that.
 */
export function makeChange(title: Title, edit: (draft: Draft) => Promise<unknown>): Promise<Change | null> {
  return write(async (transaction) => {
    const draft = new Draft(transaction);
    await edit(draft);
    if (draft.steps.length === 0) return null;
    const keys = [...new Set(draft.steps.map(({ key }) => key))];
    const line = { title: typeof title === 'string' ? title : title(), at: Date.now(), keys, lost: 0 };
    const history = transaction.objectStore('history');
    const id = await history.put(line as Change);
    await transaction.objectStore('steps').put(draft.steps, id);
    for (const old of (await history.getAllKeys()).slice(0, -MOST_CHANGES))
      await dropChange(transaction, old);
    return { ...line, id };
  });
}

async function revertEdit(transaction: Writing, { store, key, before, after }: Step & { kind: 'edited' }) {
  const values = transaction.objectStore(store);
  const now = await values.get(key);
  if (store === 'recordings' || store === 'models') {
    // One that has been deleted since is put right too, for when it is brought back.
    const binned = now ? undefined : await transaction.objectStore('bin').get(key);
    const current = (now ?? binned?.entry) as Binned['entry'] | undefined;
    if (!current) return;
    const entry = { ...(revert(before, after, current) as object), changedAt: laterThan(current.changedAt) };
    if (binned) await transaction.objectStore('bin').put({ ...binned, entry } as Binned, key);
    else await values.put(entry as Binned['entry']);
    return;
  }
  // Parts of two trainings, or of two studies, make no whole.
  if (store !== 'choices' && !same(now, after) && !same(now, before)) throw new Conflict();
  const value = revert(before, after, now) as typeof now;
  await (value === undefined ? values.delete(key) : values.put(value, key));
}

async function undoStep(draft: Draft, step: Step): Promise<unknown> {
  if (step.kind === 'edited') return revertEdit(draft.transaction, step);
  if (step.kind === 'removed') return draft.bringBack(step.key);
  // The trial of a correction means nothing without the correction.
  const entry = await draft.transaction.objectStore('recordings').get(step.key);
  return draft.remove(step.key, { unlisted: entry?.corrects !== undefined });
}

/** Undoing a change of person can show a trial to be that of someone who has withdrawn since. Counts those erased. */
async function upholdWithdrawals(transaction: Writing): Promise<number> {
  const withdrawals = await transaction.objectStore('withdrawals').getAll();
  if (withdrawals.length === 0) return 0;
  const binned = (await transaction.objectStore('bin').getAll()).flatMap(({ store, entry }) =>
    store === 'recordings' ? entry : [],
  );
  const entries = [...(await transaction.objectStore('recordings').getAll()), ...binned];
  let erased = 0;
  for (const withdrawal of withdrawals) {
    const isTheirs = withdrawnAmong([withdrawal]);
    if (entries.some((entry) => isTheirs(entry)))
      erased += (await withdrawIn(transaction, withdrawal)).recordings;
  }
  return erased;
}

/** Takes back what one change did, and leaves every other. Returns it as the history last had it. */
export function undoChange(id: number): Promise<Change & { withdrawn: number }> {
  const undo = async (transaction: Writing) => {
    const change = await transaction.objectStore('history').get(id);
    if (!change) throw new InputError('That can no longer be undone: it is not in the history any more.');
    const draft = new Draft(transaction);
    const steps = (await transaction.objectStore('steps').get(id)) ?? [];
    const changesPeople = steps.some(
      (step) => step.kind === 'edited' && step.store === 'recordings' && 'subject' in (step.before as object),
    );
    try {
      for (const step of steps.reverse()) await undoStep(draft, step);
    } catch (error) {
      if (!(error instanceof Conflict)) throw error;
      throw new InputError(
        'That has been changed again since, so nothing was undone. Undo the later change first.',
      );
    }
    await dropChange(transaction, id);
    return { ...change, withdrawn: changesPeople ? await upholdWithdrawals(transaction) : 0 };
  };
  return write(undo, { spareBin: true });
}

/** Erases what has been in the bin, and forgets what has been in the history, for too long. */
export function expire(): Promise<void> {
  const since = Date.now() - KEPT_MS;
  return write(async (transaction) => {
    const old = (await transaction.objectStore('bin').getAll()).filter(({ deletedAt }) => deletedAt < since);
    await eraseIn(
      transaction,
      old.map(({ entry }) => entry.id),
    );
    for (const { id, at } of await transaction.objectStore('history').getAll())
      if (at < since) await dropChange(transaction, id);
  });
}

export function eraseBin(): Promise<void> {
  return write(async (transaction) =>
    eraseIn(transaction, await transaction.objectStore('bin').getAllKeys()),
  );
}
