import { Zip, ZipDeflate } from 'fflate';

export interface ZipMember {
  name: string;
  /** Text or bytes, a piece at a time, so that a large file is never held whole. */
  pieces: Iterable<string | Uint8Array>;
}

/** The bytes of a zip, as they are made. The same members always give the same bytes. */
export function* zipChunks(members: Iterable<ZipMember>): Generator<Uint8Array<ArrayBuffer>> {
  const ready: Uint8Array<ArrayBuffer>[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk as Uint8Array<ArrayBuffer>);
  });
  const encoder = new TextEncoder();
  for (const { name, pieces } of members) {
    const file = new ZipDeflate(name, { level: 3 });
    file.mtime = new Date(2000, 0, 1);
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
