import type { Source } from '../source';

/** The most that deflate can shrink anything. */
export const MAX_DEFLATE_RATIO = 1032;
// Small, so that a file which lies about its size is caught within 32 MiB of output.
export const PACKED_CHUNK_BYTES = 2 ** 15;

/** A file that can be read from start to end, on its own or inside a zip. */
export interface Entry extends Omit<Source, 'read'> {
  chunks(): AsyncIterable<Uint8Array>;
  /** Only a file that is not packed can be read from any place. */
  read?: Source['read'];
  /** The extension that its content calls for, where only a look inside could tell. */
  extension?: string;
  /** A warning that goes with whatever is read from it. */
  caution?: string;
}

export async function* chunksOf(source: Source, start: number, end: number, chunkBytes: number) {
  for (let at = start; at < end; at += chunkBytes)
    yield await source.read(at, Math.min(at + chunkBytes, end));
}

export function joinBytes(chunks: readonly Uint8Array[]): Uint8Array {
  const filled = chunks.filter((chunk) => chunk.length > 0);
  if (filled.length === 1) return filled[0];
  const bytes = new Uint8Array(filled.reduce((sum, chunk) => sum + chunk.length, 0));
  filled.reduce((at, chunk) => (bytes.set(chunk, at), at + chunk.length), 0);
  return bytes;
}

export async function bytesOf(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const all: Uint8Array[] = [];
  for await (const chunk of chunks) all.push(chunk);
  return joinBytes(all);
}
