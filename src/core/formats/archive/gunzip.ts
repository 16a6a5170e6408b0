import crc32 from 'crc-32';
import { Gunzip } from 'fflate';
import { fileError } from '../notes';
import type { Source } from '../source';
import { checkAllowance, type Allowance } from './allowance';
import { joinBytes, MAX_DEFLATE_RATIO, PACKED_CHUNK_BYTES, type Entry } from './entry';

const TRAILER_BYTES = 8;
// What tables of motion shrink by, for a file that cannot be asked its size.
const USUAL_RATIO = 4;

export const isGzip = ([first, second]: Uint8Array) => first === 0x1f && second === 0x8b;

/** Each piece as it is unpacked, with how much of the packed file that has taken. fflate verifies no checksums. */
async function* unpack(packed: Entry): AsyncGenerator<{ chunk: Uint8Array; taken: number }> {
  const damaged = () => fileError(packed.path, 'the gzip file is damaged or cut short. Download it again.');
  const ready: Uint8Array[] = [];
  let [checksum, taken] = [0, 0];
  let recent: Uint8Array = new Uint8Array(0);
  const verify = (end: number) => {
    const at = recent.length - (taken - end) - TRAILER_BYTES;
    if (at < 0 || new DataView(recent.buffer, recent.byteOffset).getInt32(at, true) !== checksum)
      throw damaged();
    checksum = 0;
  };
  const gunzip = new Gunzip((chunk) => {
    checksum = crc32.buf(chunk, checksum);
    ready.push(chunk);
  });
  // A file may be several, joined end to end.
  gunzip.onmember = verify;
  for await (const whole of packed.chunks()) {
    for (let at = 0; at < whole.length; at += PACKED_CHUNK_BYTES) {
      const piece = whole.subarray(at, at + PACKED_CHUNK_BYTES);
      recent = joinBytes([recent.subarray(-1024), piece]);
      taken += piece.length;
      try {
        gunzip.push(piece);
      } catch {
        throw damaged();
      }
      for (const chunk of ready.splice(0)) yield { chunk, taken };
    }
  }
  if (taken < 18) throw damaged();
  verify(taken);
}

/** The size in a gzip file's last bytes. It wraps round at 4 GiB and may lie, so it is only a hint. */
export async function hintedSize(source: Source): Promise<number> {
  const tail = await source.read(Math.max(source.size - 4, 0), source.size);
  const size = tail.reduceRight((sum, byte) => sum * 256 + byte, 0);
  return size > source.size * MAX_DEFLATE_RATIO ? USUAL_RATIO * source.size : size;
}

/** What a gzip file holds. Its size is taken from `allowance` as it is read. */
export function gunzipped(packed: Entry, allowance: Allowance, size = USUAL_RATIO * packed.size): Entry {
  let charged = 0;
  let measured = false;
  const charge = (bytes: number) => {
    if (bytes <= charged) return;
    checkAllowance(packed.path, { ...allowance, bytes: allowance.bytes - (bytes - charged) });
    allowance.bytes -= bytes - charged;
    charged = bytes;
  };
  async function* chunks() {
    let bytes = 0;
    for await (const { chunk, taken } of unpack(packed)) {
      charge((bytes += chunk.length));
      // One that is heading past the limit is first unpacked to nowhere, so that refusing it takes no memory.
      if (!measured && (bytes / taken) * packed.size > allowance.bytes + charged) {
        let total = 0;
        for await (const piece of unpack(packed)) charge((total += piece.chunk.length));
        measured = true;
      }
      yield chunk;
    }
  }
  return { ...packed, size, chunks };
}
