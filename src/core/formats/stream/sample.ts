import { joinBytes, type Entry } from '../archive/entry';

const BLOCKS = 16;
const BLOCK_BYTES = 2 ** 18;

const isLineEnd = (byte: number) => byte === 10 || byte === 13;

async function blocksAt(entry: Entry, starts: number[]): Promise<Uint8Array[]> {
  const blocks: Uint8Array[] = [];
  if (entry.read) {
    for (const start of starts) blocks.push(await entry.read(start, start + BLOCK_BYTES));
    return blocks;
  }
  const parts = starts.map((): Uint8Array[] => []);
  let at = 0;
  for await (const chunk of entry.chunks()) {
    starts.forEach((start, i) => {
      const [from, to] = [Math.max(start - at, 0), Math.min(start + BLOCK_BYTES - at, chunk.length)];
      if (from < to) parts[i].push(chunk.slice(from, to));
    });
    at += chunk.length;
  }
  return parts.map(joinBytes);
}

/** A table's top, and whole lines from evenly over the rest, down to its end. */
export async function sampleOf(entry: Entry): Promise<Uint8Array> {
  const count = Math.min(BLOCKS, Math.floor(entry.size / BLOCK_BYTES));
  const stride = (entry.size - BLOCK_BYTES) / Math.max(count - 1, 1);
  const blocks = await blocksAt(
    entry,
    Array.from({ length: count }, (_, i) => Math.floor(i * stride)),
  );
  return joinBytes(
    blocks.map((block, i) =>
      block.subarray(i === 0 ? 0 : block.findIndex(isLineEnd) + 1, block.findLastIndex(isLineEnd) + 1),
    ),
  );
}
