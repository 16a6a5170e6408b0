import { write } from './database';
import type { Chunk, RecordingEntry } from './entries';

/** The end of a trial that is not in the database yet. `from` is the number of its first chunk. */
export interface Unsaved {
  entry: RecordingEntry;
  from: number;
  chunks: Chunk[];
}

// The browser's cache store has a connection of its own, and outlasts the reload that the database needs.
const SHELTER = 'kinemark-unsaved';
const addressOf = (id: string) => `./unsaved/${id}`;

/** Writing the same part twice does no harm. A run keeps the corrections that were made while it went on. */
export function storeUnsaved({ entry, from, chunks }: Unsaved): Promise<void> {
  return write(async (transaction) => {
    for (const [i, chunk] of chunks.entries())
      await transaction.objectStore('chunks').put(chunk, [entry.id, from + i]);
    const recordings = transaction.objectStore('recordings');
    const stored = entry.role === 'run' ? await recordings.get(entry.id) : undefined;
    await recordings.put(stored ? { ...stored, ...entry, spans: stored.spans } : entry);
  });
}

/** Puts it where the next visit will find it, and says whether it could be read back from there. */
export async function shelter(unsaved: Unsaved): Promise<boolean> {
  try {
    const text = JSON.stringify(unsaved, (_, value: unknown) =>
      value instanceof Float64Array ? { doubles: [...value] } : value,
    );
    const cache = await caches.open(SHELTER);
    await cache.put(addressOf(unsaved.entry.id), new Response(text));
    return (await (await cache.match(addressOf(unsaved.entry.id)))?.text()) === text;
  } catch {
    return false;
  }
}

/** Null where nothing was ever sheltered, or the browser has no cache store to offer. */
async function openShelter(): Promise<Cache | null> {
  const exists = await globalThis.caches?.has(SHELTER).catch(() => false);
  return exists ? caches.open(SHELTER) : null;
}

export async function dropSheltered(id: string): Promise<void> {
  await (await openShelter())?.delete(addressOf(id));
}

/** Moves what earlier visits sheltered into the database. What that refuses again stays for the next visit. */
export async function storeSheltered(): Promise<RecordingEntry[]> {
  const cache = await openShelter();
  const stored: RecordingEntry[] = [];
  for (const request of (await cache?.keys()) ?? []) {
    const text = await (await cache?.match(request))?.text();
    if (!text) continue;
    const unsaved: Unsaved = JSON.parse(text, (_, value: { doubles?: number[] } | null) =>
      value?.doubles ? Float64Array.from(value.doubles) : value,
    );
    await storeUnsaved(unsaved);
    await cache?.delete(request);
    stored.push(unsaved.entry);
  }
  return stored;
}
