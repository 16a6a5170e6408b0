import { groupBy } from '../../core/math/arrays';
import type { Recording } from '../../core/recording/recording';
import { joinChunks, scaled } from './chunks';
import { participantStampKey } from './contents';
import { write } from './database';
import { ONLY, union, withdrawalKey, type Fingerprint, type Withdrawal } from './documents';
import { laterThan } from './draft';
import type { Chunk, ModelEntry, RecordingEntry } from './entries';
import { eraseIn } from './erasing';
import { fingerprintOf, isSameMotion } from './fingerprint';
import { chunksOf, type Writing } from './schema';

export type Person = Pick<Withdrawal, 'study' | 'subject'>;

type Described = Pick<Recording, 'subject' | 'origin'> & { id?: string };

const keyOf = ({ subject, origin }: Described) =>
  subject === null ? '' : withdrawalKey({ study: origin.study ?? '', subject });

/** Tells whether a recording is of someone who has withdrawn: by their code, by its id, or by its samples. */
export function withdrawnAmong(withdrawals: readonly Withdrawal[]) {
  const people = new Set(withdrawals.map(withdrawalKey));
  const ids = new Set<string | undefined>(withdrawals.flatMap(({ ids }) => ids));
  const prints = groupBy(
    withdrawals.flatMap(({ fingerprints }) => fingerprints),
    ({ hash }) => hash,
  );
  return (recording: Described, samples?: Chunk): boolean => {
    if (people.has(keyOf(recording)) || ids.has(recording.id)) return true;
    if (!samples || prints.size === 0) return false;
    const print = fingerprintOf(samples, recording.origin);
    return prints.get(print.hash)?.some((other) => isSameMotion(other, print)) ?? false;
  };
}

/** The ids of the models that learned from any of some recordings, themselves or by way of their base. */
export function pupilsOf(models: readonly ModelEntry[], recordingIds: ReadonlySet<string>): Set<string> {
  const pupils = new Set<string | undefined>();
  for (let before = -1; pupils.size > before;) {
    before = pupils.size;
    for (const { id, plan } of models)
      if (pupils.has(plan?.baseId) || plan?.recordingIds.some((other) => recordingIds.has(other)))
        pupils.add(id);
  }
  return pupils as Set<string>;
}

async function markPupils(transaction: Writing, ids: ReadonlySet<string>): Promise<number> {
  const [store, bin] = [transaction.objectStore('models'), transaction.objectStore('bin')];
  const binned = (await bin.getAll()).filter((item) => item.store === 'models');
  const models = await store.getAll();
  const pupils = pupilsOf([...models, ...binned.map(({ entry }) => entry)], ids);
  const marked = (entry: ModelEntry) =>
    entry.learnedFromWithdrawn
      ? entry
      : { ...entry, learnedFromWithdrawn: true, changedAt: laterThan(entry.changedAt) };
  for (const item of binned)
    if (pupils.has(item.entry.id)) await bin.put({ ...item, entry: marked(item.entry) }, item.entry.id);
  const listed = models.filter(({ id }) => pupils.has(id));
  for (const entry of listed) await store.put(marked(entry));
  return listed.length;
}

async function fingerprintsOf(transaction: Writing, { id, origin, scale }: RecordingEntry) {
  const samples = joinChunks(await transaction.objectStore('chunks').getAll(chunksOf(id)));
  return [samples, ...(scale ? [scaled(samples, scale)] : [])].map((one) => fingerprintOf(one, origin));
}

async function forgetParticipant(transaction: Writing, { study, subject }: Person): Promise<void> {
  if ((await transaction.objectStore('participants').get(subject))?.study !== study) return;
  await transaction.objectStore('participants').delete(subject);
  const backedUp = await transaction.objectStore('backedUp').get(ONLY);
  delete backedUp?.stamps[participantStampKey(subject)];
  if (backedUp) await transaction.objectStore('backedUp').put(backedUp, ONLY);
}

/** Erases all that is here of a person, and keeps the withdrawal. Counts what went from the library, and their pupils. */
export async function withdrawIn(transaction: Writing, given: Withdrawal) {
  const key = withdrawalKey(given);
  const earlier = await transaction.objectStore('withdrawals').get(key);
  const isTheirs = withdrawnAmong([given]);
  const listed = (await transaction.objectStore('recordings').getAll()).filter((entry) => isTheirs(entry));
  const binned = (await transaction.objectStore('bin').getAll()).flatMap(({ store, entry }) =>
    store === 'recordings' && isTheirs(entry) ? entry : [],
  );
  const theirs = [...listed, ...binned];
  const prints: Fingerprint[] = [...(earlier?.fingerprints ?? []), ...given.fingerprints];
  for (const entry of theirs) prints.push(...(await fingerprintsOf(transaction, entry)));
  const erased = theirs.map(({ id }) => id);
  await eraseIn(transaction, erased);
  if (erased.length > 0) await transaction.objectStore('learned').clear();
  await forgetParticipant(transaction, given);

  const ids = union(earlier?.ids ?? [], given.ids, erased);
  const fingerprints = [...new Map(prints.map((print) => [JSON.stringify(print), print])).values()];
  const at = earlier?.at ?? given.at;
  await transaction.objectStore('withdrawals').put({ ...given, at, ids, fingerprints }, key);
  return { recordings: listed.length, models: await markPupils(transaction, new Set(ids)) };
}

/** It skips the bin and the history, and cannot be undone. */
export function withdrawPerson({ study, subject }: Person) {
  const withdrawal = { study, subject, at: Date.now(), ids: [], fingerprints: [] };
  return write((transaction) => withdrawIn(transaction, withdrawal));
}
