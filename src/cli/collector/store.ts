import { createHash, randomUUID } from 'node:crypto';
import { existsSync } from 'node:fs';
import { mkdir, open, readdir, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { zipChunks } from '../../core/formats/archive/zip';
import { exportMembers } from '../../core/formats/export';
import { streamsOf, type Recording } from '../../core/recording/recording';

// Hidden, so that no reader of the folder takes it for a trial.
const DRAFT = /^\.incoming-[\da-f-]{36}$/;

/** Of its samples, labels, subject and study. */
export function hashOf({ time, streams, spans, subject, origin }: Recording): string {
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

async function writeSynced(path: string, chunks: Iterable<Uint8Array>): Promise<void> {
  const file = await open(path, 'wx');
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

/** Makes the folder, clears the drafts that a killed server left, and fails now if it cannot be written. */
export async function prepareFolder(folder: string): Promise<void> {
  await mkdir(folder, { recursive: true });
  await writeSynced(join(folder, `.incoming-${randomUUID()}`), []);
  for (const name of await readdir(folder))
    if (DRAFT.test(name)) await rm(join(folder, name), { force: true });
}

/**
 * Stores each trial as `HASH.zip`, with a manifest of its own. All are written before any is renamed into place, so
 * a full disk stores none. Returns every trial's hash, and the trials that were new.
 */
export async function storeTrials(folder: string, trials: readonly Recording[]) {
  const hashes = trials.map(hashOf);
  const drafts: { draft: string; path: string; trial: Recording }[] = [];
  try {
    for (const [hash, trial] of new Map(hashes.map((hash, i) => [hash, trials[i]]))) {
      const path = join(folder, `${hash}.zip`);
      if (existsSync(path)) continue;
      const draft = join(folder, `.incoming-${randomUUID()}`);
      drafts.push({ draft, path, trial });
      const named = { ...trial, name: `trial-${hash.slice(0, 8)}` };
      await writeSynced(draft, zipChunks(exportMembers([named], 'plain-csv', { manifest: true })));
    }
    for (const { draft, path } of drafts) await rename(draft, path);
    await syncFolder(folder);
  } catch (error) {
    await Promise.allSettled(drafts.map(({ draft }) => rm(draft, { force: true })));
    throw error;
  }
  return { hashes, added: drafts.map(({ trial }) => trial) };
}
