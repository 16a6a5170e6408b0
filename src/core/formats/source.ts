/** A file to read, wherever it is kept. */
export interface Source {
  /** With `/` between folders. Files that share a folder may be the sensors of one recording. */
  path: string;
  size: number;
  /** Found in a folder or zip, as opposed to picked by name. Such a file is passed over if it is plainly not data. */
  found?: boolean;
  /** The folders above `path`, where it is relative. They can give a recording its name and label. */
  above?: string;
  /** It may put the bytes `into` a buffer that is long enough, in place of a new one. */
  read(start: number, end: number, into?: Uint8Array): Promise<Uint8Array>;
  /** The platform's own inflate, where it has a quicker one. It throws on damage, or on more than `most` bytes. */
  inflate?(packed: Uint8Array, most: number): Uint8Array;
}

/** The part of a browser's `File` that reading needs. */
export interface BlobLike {
  size: number;
  slice(start: number, end: number): { arrayBuffer(): Promise<ArrayBuffer> };
}

/** For a file from a picker or a drop. Give a dropped folder's files their relative paths. */
export function blobSource(blob: BlobLike, path: string): Source {
  const read = async (start: number, end: number) =>
    new Uint8Array(await blob.slice(start, end).arrayBuffer());
  return { path, size: blob.size, found: path.includes('/'), read };
}

export function bytesSource(content: Uint8Array | string, path: string): Source {
  const bytes = typeof content === 'string' ? new TextEncoder().encode(content) : content;
  const read = async (start: number, end: number) => bytes.subarray(start, end);
  return { path, size: bytes.length, found: path.includes('/'), read };
}
