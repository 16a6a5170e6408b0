import crc32 from 'crc-32';
import { Inflate } from 'fflate';
import { LIMITS } from '../../base/limits';
import { fileError } from '../notes';
import type { Source } from '../source';
import { checkAllowance, fullAllowance } from './allowance';
import { chunksOf, MAX_DEFLATE_RATIO, PACKED_CHUNK_BYTES, type Entry } from './entry';
import { decodeNames, UNICODE_PATH, unicodePathIn } from './zip-names';

// fflate's own zip readers either hold the whole archive in memory or go by its local headers, and neither checks
// sizes or checksums. So the directory is read here, and fflate only inflates.

const END_SIGNATURE = 0x06054b50;
const END64_LOCATOR_SIGNATURE = 0x07064b50;
const DIRECTORY_SIGNATURE = 0x02014b50;
const LOCAL_SIGNATURE = 0x04034b50;
const END_SEARCH_BYTES = 0xffff + 22 + 20;
const SEE_ZIP64 = 0xffffffff;
const ZIP64_SIZES = 1;
const [STORED, DEFLATED] = [0, 8];
const MOST_BYTES_AT_ONCE = 2 ** 22;
const MAX_DIRECTORY_BYTES = LIMITS.entries * 2048;

export interface ZipEntry extends Entry {
  /** The path inside the zip. */
  name: string;
}

interface Listed {
  name: Uint8Array;
  locked: boolean;
  method: number;
  checksum: number;
  size: number;
  packedSize: number;
  offset: number;
}

const damaged = (path: string) =>
  fileError(path, 'the zip is damaged or cut short. Export or download it again.');

async function viewAt(source: Source, start: number, length: number): Promise<DataView> {
  const bytes = start + length <= source.size ? await source.read(start, start + length) : undefined;
  if (bytes?.length !== length) throw damaged(source.path);
  return new DataView(bytes.buffer, bytes.byteOffset, length);
}

const uint64 = (view: DataView, at: number) => Number(view.getBigUint64(at, true));

async function findDirectory(source: Source): Promise<{ count: number; size: number; offset: number }> {
  const length = Math.min(source.size, END_SEARCH_BYTES);
  const tail = await viewAt(source, source.size - length, length);
  let at = length - 22;
  while (at >= 0 && tail.getUint32(at, true) !== END_SIGNATURE) at--;
  if (at < 0) throw damaged(source.path);
  if (at >= 20 && tail.getUint32(at - 20, true) === END64_LOCATOR_SIGNATURE) {
    const end = await viewAt(source, uint64(tail, at - 12), 56);
    return { count: uint64(end, 32), size: uint64(end, 40), offset: uint64(end, 48) };
  }
  return {
    count: tail.getUint16(at + 10, true),
    size: tail.getUint32(at + 12, true),
    offset: tail.getUint32(at + 16, true),
  };
}

/** Reads the directory record at `at`. Throws a RangeError if it runs past the directory's end. */
function readRecord(view: DataView, at: number): { listed: Listed; next: number } {
  const extraStart = at + 46 + view.getUint16(at + 28, true);
  const extraEnd = extraStart + view.getUint16(at + 30, true);
  if (view.getUint32(at, true) !== DIRECTORY_SIGNATURE || extraEnd > view.byteLength) throw new RangeError();
  const bytesAt = (start: number, end: number) =>
    new Uint8Array(view.buffer, view.byteOffset + start, Math.min(end, extraEnd) - start);
  const listed: Listed = {
    name: bytesAt(at + 46, extraStart),
    locked: (view.getUint16(at + 8, true) & 1) === 1,
    method: view.getUint16(at + 10, true),
    checksum: view.getInt32(at + 16, true),
    packedSize: view.getUint32(at + 20, true),
    size: view.getUint32(at + 24, true),
    offset: view.getUint32(at + 42, true),
  };
  for (let field = extraStart; field + 4 <= extraEnd; field += 4 + view.getUint16(field + 2, true)) {
    if (view.getUint16(field, true) === UNICODE_PATH) {
      const data = bytesAt(field + 4, field + 4 + view.getUint16(field + 2, true));
      listed.name = unicodePathIn(data, listed.name) ?? listed.name;
    }
    if (view.getUint16(field, true) !== ZIP64_SIZES) continue;
    const widened = (['size', 'packedSize', 'offset'] as const).filter((key) => listed[key] === SEE_ZIP64);
    widened.forEach((key, i) => (listed[key] = uint64(view, field + 4 + 8 * i)));
  }
  return { listed, next: extraEnd + view.getUint16(at + 32, true) };
}

async function* inflated(packed: AsyncIterable<Uint8Array>, path: string) {
  const ready: Uint8Array[] = [];
  const inflate = new Inflate((chunk) => ready.push(chunk));
  for await (const chunk of packed) {
    try {
      inflate.push(chunk);
    } catch {
      throw damaged(path);
    }
    yield* ready.splice(0);
  }
}

/** The whole of a small entry. Nothing if the source cannot do that or fails to, as the slow way then names the fault. */
async function inflatedAtOnce(source: Source, start: number, { method, size, packedSize }: Listed) {
  if (!source.inflate || method !== DEFLATED || Math.max(size, packedSize) > MOST_BYTES_AT_ONCE)
    return undefined;
  const packed = await source.read(start, start + packedSize);
  try {
    const { buffer, byteOffset, length } = source.inflate(packed, size);
    return [new Uint8Array(buffer, byteOffset, length)];
  } catch {
    return undefined;
  }
}

async function* unpack(source: Source, listed: Listed, path: string) {
  if (listed.locked) throw fileError(path, 'the zip is protected by a password. Unzip it first.');
  if (listed.method !== STORED && listed.method !== DEFLATED) {
    throw fileError(
      path,
      `the zip uses compression method ${listed.method}, which Kinemark cannot unpack. Unzip it first.`,
    );
  }
  const lie = () =>
    fileError(path, 'its size is not what the zip declares, so the zip is damaged or not to be trusted.');
  if (listed.size > listed.packedSize * MAX_DEFLATE_RATIO) throw lie();
  const local = await viewAt(source, listed.offset, 30);
  const start = listed.offset + 30 + local.getUint16(26, true) + local.getUint16(28, true);
  if (local.getUint32(0, true) !== LOCAL_SIGNATURE || start + listed.packedSize > source.size)
    throw damaged(path);
  const packed = chunksOf(source, start, start + listed.packedSize, PACKED_CHUNK_BYTES);
  const chunks =
    listed.method === STORED
      ? packed
      : ((await inflatedAtOnce(source, start, listed)) ?? inflated(packed, path));
  let [size, checksum] = [0, 0];
  for await (const chunk of chunks) {
    size += chunk.length;
    if (size > listed.size) throw lie();
    checksum = crc32.buf(chunk, checksum);
    yield chunk;
  }
  if (size !== listed.size) throw lie();
  if (checksum !== listed.checksum) throw damaged(path);
}

/** Goes by a file's first bytes. */
export const opensAsZip = ([p, k, kind]: Uint8Array) =>
  p === 0x50 && k === 0x4b && (kind === 3 || kind === 5);

export const isZip = async (source: Source) => opensAsZip(await source.read(0, Math.min(4, source.size)));

/** Lists a zip's files within the limits, without unpacking any. Each is checked as it is read. */
export async function listZip(
  source: Source,
  allowance = fullAllowance(),
  encoding?: string,
): Promise<ZipEntry[]> {
  const directory = await findDirectory(source);
  checkAllowance(source.path, { ...allowance, entries: allowance.entries - directory.count });
  if (directory.size > MAX_DIRECTORY_BYTES) throw damaged(source.path);
  const view = await viewAt(source, directory.offset, directory.size);
  const all: Listed[] = [];
  // The declared count wraps round in some zips, so the directory is read to its end.
  for (let at = 0; at < directory.size;) {
    let record;
    try {
      record = readRecord(view, at);
    } catch {
      throw damaged(source.path);
    }
    const { listed } = record;
    at = record.next;
    allowance.entries--;
    allowance.bytes -= listed.size;
    checkAllowance(source.path, allowance);
    all.push(listed);
  }
  const names = await decodeNames(
    all.map(({ name }) => name),
    encoding,
  );
  return all.flatMap((listed, i) => {
    const { name, caution } = names[i];
    if (name.endsWith('/')) return [];
    const path = `${source.path}/${name.replace(/^(\.?\/)+/, '')}`;
    const chunks = () => unpack(source, listed, path);
    return { name, path, size: listed.size, found: true, above: source.above, caution, chunks };
  });
}
