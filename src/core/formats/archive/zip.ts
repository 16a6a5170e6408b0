import { Zip, ZipDeflate } from 'fflate';

export interface ZipMember {
  name: string;
  /** Text or bytes, a piece at a time, so that a large file is never held whole. */
  pieces: Iterable<string | Uint8Array>;
  /** Milliseconds since 1970. */
  datedAt?: number;
}

const UNIX_TIME_FIELD = 0x5455;

/** A zip's own dates are in local time, from 1980. The extra field gives the moment itself, in 31 bits. */
function dateOf(datedAt = NaN): Pick<ZipDeflate, 'mtime' | 'extra'> {
  const mtime = new Date(datedAt);
  if (!(mtime.getFullYear() >= 1980 && mtime.getFullYear() < 2100)) return { mtime: new Date(2000, 0, 1) };
  if (datedAt / 1000 >= 2 ** 31) return { mtime };
  const field = Uint8Array.of(1, 0, 0, 0, 0);
  new DataView(field.buffer).setInt32(1, datedAt / 1000, true);
  return { mtime, extra: { [UNIX_TIME_FIELD]: field } };
}

/** The bytes of a zip, as they are made. In one time zone, the same members always give the same bytes. */
export function* zipChunks(members: Iterable<ZipMember>): Generator<Uint8Array<ArrayBuffer>> {
  const ready: Uint8Array<ArrayBuffer>[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk as Uint8Array<ArrayBuffer>);
  });
  const encoder = new TextEncoder();
  for (const { name, pieces, datedAt } of members) {
    const file = Object.assign(new ZipDeflate(name, { level: 3 }), dateOf(datedAt));
    zip.add(file);
    for (const piece of pieces) {
      file.push(typeof piece === 'string' ? encoder.encode(piece) : piece);
      yield* ready.splice(0);
    }
    file.push(new Uint8Array(0), true);
  }
  zip.end();
  yield* ready;
}
