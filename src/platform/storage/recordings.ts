import { InputError } from '../../core/base/errors';
import { discard } from '../../core/base/memory';
import { gapsOf, rateHzOf, secondsOf, streamsOf, type Recording } from '../../core/recording/recording';
import { roundCaptured } from '../../core/recording/samples';
import { columnsOf, joinChunks, scaled, sliceChunk } from './chunks';
import { withDatabase, write } from './database';
import { newId, type Chunk, type RecordingEntry, type Role } from './entries';
import { chunksOf, type Writing } from './schema';

// About 5 MB a chunk. Browsers refuse a single value of a few hundred.
const CHUNK_SAMPLES = 65_536;

export function describeRecording(recording: Recording, id: string, role: Role): RecordingEntry {
  const { time, streams, ...description } = recording;
  const now = Date.now();
  return {
    ...description,
    id,
    role,
    status: 'complete',
    gesture: false,
    seconds: secondsOf(recording),
    samples: time.length,
    gaps: gapsOf(recording).length,
    rateHz: rateHzOf(recording),
    streams: streamsOf(streams),
    createdAt: now,
    changedAt: now,
  };
}

export function toRecording(
  { name, spans, subject, origin, trim }: RecordingEntry,
  samples: Chunk,
): Recording {
  return { name, spans, subject, origin, ...(trim && { trim }), ...samples };
}

export async function putRecording(
  transaction: Writing,
  entry: RecordingEntry,
  samples: Chunk,
): Promise<void> {
  const chunks = transaction.objectStore('chunks');
  await chunks.delete(chunksOf(entry.id));
  for (let index = 0; index * CHUNK_SAMPLES < samples.time.length; index++) {
    const copy = sliceChunk(samples, index * CHUNK_SAMPLES, (index + 1) * CHUNK_SAMPLES);
    await chunks.put(copy, [entry.id, index]);
    discard(...columnsOf(copy));
  }
  await transaction.objectStore('bin').delete(entry.id);
  await transaction.objectStore('recordings').put(entry);
}

const gone = () => new InputError('That recording is no longer in the library.');

export async function loadEntry(id: string): Promise<RecordingEntry> {
  const entry = await withDatabase((database) => database.get('recordings', id));
  if (!entry) throw gone();
  return entry;
}

export function loadChunks(id: string, count?: number): Promise<Chunk[]> {
  return withDatabase((database) => database.getAll('chunks', chunksOf(id), count));
}

/** The samples as they were stored, whatever has been said of their units since. */
export async function loadRawSamples(id: string): Promise<Chunk> {
  const chunks = await loadChunks(id);
  if (chunks.length === 0) throw gone();
  return joinChunks(chunks);
}

export async function loadSamples(id: string): Promise<Chunk> {
  const [{ scale }, samples] = [await loadEntry(id), await loadRawSamples(id)];
  return scale ? scaled(samples, scale) : samples;
}

export async function loadRecording(id: string): Promise<Recording> {
  return toRecording(await loadEntry(id), await loadSamples(id));
}

/** A stretch that its owner has labelled, as a new trial. By default it is named as a correction. */
export function trialOf(
  cut: Omit<Recording, 'name' | 'spans'>,
  label: string,
  { name = `${label}-correction`, gesture = false } = {},
): { entry: RecordingEntry; samples: Chunk } {
  const stretch = { ...cut, time: cut.time.map(roundCaptured) };
  const spans = [{ label, start: 0, end: secondsOf(stretch) }];
  const entry = { ...describeRecording({ ...stretch, name, spans }, newId(), 'trial'), gesture };
  return { entry, samples: { time: stretch.time, streams: stretch.streams } };
}

/** Stores such a trial, and returns its id. */
export async function addTrial(...given: Parameters<typeof trialOf>): Promise<string> {
  const { entry, samples } = trialOf(...given);
  await write((transaction) => putRecording(transaction, entry, samples));
  return entry.id;
}
