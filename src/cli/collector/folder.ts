import { createHash, randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, open, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { expand } from '../../core/formats/archive/expand';
import { zipChunks } from '../../core/formats/archive/zip';
import { exportMembers } from '../../core/formats/export';
import { findManifests } from '../../core/formats/manifest/find';
import { streamsOf, type Recording } from '../../core/recording/recording';
import { subjectKey } from '../../core/study/study';
import { sourcesOf } from '../sources';
import { digestOf } from '../tokens';

const TRIAL = /^[\da-f]{64}\.zip$/;
// These are hidden, so that no reader of the folder takes them for trials.
const DRAFT = /^\.incoming-[\da-f-]{36}$/;
/** Has a file for the hash of each phone's secret, which lists the trials that arrived with it. */
const SENDERS = '.senders';
/** Has an empty file for the hash of each subject who is refused. */
const WITHDRAWN = '.withdrawn';

/** A trial in the folder. */
export interface Held {
  hash: string;
  subject?: string | null;
}

/** Thrown for an upload that has a trial of someone who was withdrawn. */
export class Withdrawn extends Error {}

/** Of its samples, labels, subject and study. */
function hashOf({ time, streams, spans, subject, origin }: Recording): string {
  const names = streamsOf(streams);
  const labels = spans.map(({ start, end, label }) => [start, end, label]);
  const hash = createHash('sha256').update(
    JSON.stringify([time.length, names, labels, subject, origin.study]),
  );
  // Adding 0 makes -0 the 0 that it is written as.
  for (const column of [time, ...names.flatMap((name) => streams[name]!)])
    hash.update(column.map((value) => value + 0));
  return hash.digest('hex');
}

async function writeSynced(path: string, chunks: string | Iterable<Uint8Array>, flag = 'wx'): Promise<void> {
  const file = await open(path, flag);
  try {
    await writeFile(file, chunks);
    await file.sync();
  } finally {
    await file.close();
  }
}

/** A rename outlasts a power cut only once its folder is synced. Windows cannot open a folder to do so. */
async function syncFolder(folder: string): Promise<void> {
  if (process.platform === 'win32') return;
  const handle = await open(folder, 'r');
  await handle.sync().finally(() => handle.close());
}

async function appendSynced(path: string, text: string): Promise<void> {
  await mkdir(dirname(path), { recursive: true });
  await writeSynced(path, text, 'a');
  await syncFolder(dirname(path));
}

/** Where a collector keeps trials, each as `HASH.zip` with a manifest of its own. Another process may change it too. */
export class TrialFolder {
  private readonly subjects = new Map<string, Held['subject']>();

  constructor(readonly path: string) {}

  /** Makes the folder, clears the drafts that a killed server left, and fails now if it cannot be written. */
  async prepare(): Promise<void> {
    await mkdir(this.path, { recursive: true });
    await writeSynced(this.newDraft(), []);
    for (const name of await readdir(this.path))
      if (DRAFT.test(name)) await rm(join(this.path, name), { force: true });
  }

  /** What is there now. Each trial's manifest is read once. */
  async held(): Promise<Held[]> {
    const hashes = (await readdir(this.path)).flatMap((name) => (TRIAL.test(name) ? name.slice(0, 64) : []));
    for (const hash of hashes.filter((one) => !this.subjects.has(one))) {
      const { details } = await findManifests([await expand(sourcesOf([this.fileOf(hash)])[0])]);
      this.subjects.set(hash, [...details.values()].at(0)?.subject);
    }
    return hashes.map((hash) => ({ hash, subject: this.subjects.get(hash) }));
  }

  /**
   * All are written before any is renamed into place, so a full disk stores none. Those that are new can later be
   * recalled with `secret`. Returns every trial's hash, and the trials that were new.
   */
  async store(trials: readonly Recording[], secret?: string) {
    const hashes = trials.map(hashOf);
    const drafts: { draft: string; hash: string; trial: Recording }[] = [];
    const checkWelcome = () => {
      if (trials.some(({ subject }) => subject && existsSync(this.barOf(subject)))) throw new Withdrawn();
    };
    try {
      checkWelcome();
      for (const [hash, trial] of new Map(hashes.map((hash, i) => [hash, trials[i]]))) {
        if (existsSync(this.fileOf(hash))) continue;
        const draft = this.newDraft();
        drafts.push({ draft, hash, trial });
        const named = { ...trial, name: `trial-${hash.slice(0, 8)}` };
        await writeSynced(draft, zipChunks(exportMembers([named], 'plain-csv', { manifest: true })));
      }
      if (secret && drafts.length > 0)
        await appendSynced(this.listOf(secret), drafts.map(({ hash }) => `\n${hash}`).join(''));
      for (const { draft, hash, trial } of drafts) {
        this.subjects.set(hash, trial.subject);
        await rename(draft, this.fileOf(hash));
      }
      await syncFolder(this.path);
      // Someone may have been withdrawn meanwhile, by a process that looked too early to see these.
      checkWelcome();
    } catch (error) {
      await Promise.allSettled(drafts.map(({ draft }) => rm(draft, { force: true })));
      if (error instanceof Withdrawn) await this.delete(drafts);
      throw error;
    }
    return { hashes, added: drafts.map(({ trial }) => trial) };
  }

  /** Deletes the trials that first arrived with `secret`, and returns them. */
  async recall(secret: string): Promise<Held[]> {
    const list = this.listOf(secret);
    if (!existsSync(list)) return [];
    const hashes = new Set((await readFile(list, 'utf8')).split('\n'));
    const own = (await this.held()).filter(({ hash }) => hashes.has(hash));
    await this.delete(own);
    await rm(list, { force: true });
    return own;
  }

  /** Refuses someone's trials from now on, and deletes and returns those that are there. */
  async withdraw(subject: string): Promise<Held[]> {
    await appendSynced(this.barOf(subject), '');
    const theirs = (await this.held()).filter(
      (trial) => trial.subject && subjectKey(trial.subject) === subjectKey(subject),
    );
    await this.delete(theirs);
    return theirs;
  }

  fileOf = (hash: string) => join(this.path, `${hash}.zip`);
  private newDraft = () => join(this.path, `.incoming-${randomUUID()}`);
  private listOf = (secret: string) => join(this.path, SENDERS, digestOf(secret));
  private barOf = (subject: string) => join(this.path, WITHDRAWN, digestOf(subjectKey(subject)));

  private async delete(trials: readonly Held[]): Promise<void> {
    for (const { hash } of trials) await rm(this.fileOf(hash), { force: true });
    await syncFolder(this.path);
  }
}
