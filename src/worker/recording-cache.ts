import type { Recording } from '../core/recording/recording';
import { samplesKey, type Chunk } from '../platform/storage/entries';
import { loadEntry, loadSamples, toRecording } from '../platform/storage/recordings';

// The core caches features by the identity of a recording's streams, so keeping these saves measuring them again.
let cache = new Map<string, Chunk>();

/** Recordings with their labels as they are now. Only the samples of the latest call stay in memory. */
export async function cachedRecordings(
  ids: readonly string[],
  leftOut: readonly string[],
): Promise<Recording[]> {
  const entries = await Promise.all(ids.map(loadEntry));
  const wanted = new Set(entries.map(samplesKey));
  cache = new Map([...cache].filter(([key]) => wanted.has(key)));
  // One at a time, since a recording is copied several times on its way out of storage.
  const samples: Chunk[] = [];
  for (const entry of entries) samples.push(cache.get(samplesKey(entry)) ?? (await loadSamples(entry.id)));
  cache = new Map(entries.map((entry, i) => [samplesKey(entry), samples[i]]));
  return entries.map((entry, i) => ({
    ...toRecording(entry, samples[i]),
    spans: entry.spans.filter((span) => !leftOut.includes(span.label)),
  }));
}
