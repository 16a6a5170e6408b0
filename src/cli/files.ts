import {
  closeSync,
  existsSync,
  fsyncSync,
  mkdirSync,
  openSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { InputError, isInputError } from '../core/errors';

const CAUSES = new Map([
  ['ENOENT', 'there is no such file or folder'],
  ['EACCES', 'permission is denied'],
  ['EPERM', 'permission is denied'],
  ['EISDIR', 'it is a folder, where a file was expected'],
  ['ENOTDIR', 'part of the path is a file, not a folder'],
  ['EEXIST', 'part of the path is a file, not a folder'],
  ['ENOSPC', 'the disk is full'],
  ['EROFS', 'the disk is read-only'],
  ['ELOOP', 'its links go round in a circle'],
  ['ENAMETOOLONG', 'the name is too long'],
]);

/** Puts the system's complaint about `path` in plain words. Any other error is returned as it is. */
export function fileSystemError(path: string, error: unknown): unknown {
  if (isInputError(error) || !(error instanceof Error) || !('code' in error)) return error;
  return new InputError(`${path}: ${CAUSES.get(String(error.code)) ?? error.message}.`);
}

type Pieces = Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

/** Fails now, before minutes of work, if `path` is somewhere that a file cannot go. */
export function checkOutput(path: string, inputs: readonly string[] = []): void {
  if (path === '-' || !existsSync(path)) return;
  if (statSync(path).isDirectory()) throw new InputError(`${path}: ${CAUSES.get('EISDIR')}.`);
  const real = realpathSync(path);
  if (inputs.some((input) => existsSync(input) && realpathSync(input) === real)) {
    throw new InputError(`${path}: it is also an input, and would be overwritten. Choose another name.`);
  }
}

async function writeStandardOutput(pieces: Pieces): Promise<void> {
  for await (const piece of pieces) {
    if (!process.stdout.write(piece)) await new Promise((drained) => process.stdout.once('drain', drained));
  }
}

/** Writes a whole file or leaves the old one: the bytes go to a neighbour, which is renamed when it is complete. `-` is standard output. */
export async function writeOutput(path: string, pieces: Pieces): Promise<void> {
  if (path === '-') return writeStandardOutput(pieces);
  const existing = statSync(path, { throwIfNoEntry: false });
  // A device or a pipe is written to directly, since a rename would put a plain file in its place.
  const direct = existing !== undefined && !existing.isFile();
  const target = existing && !direct ? realpathSync(path) : path;
  const draft = direct
    ? target
    : join(dirname(target), `.${basename(target).slice(0, 60)}.${process.pid}.tmp`);
  const discard = () => direct || rmSync(draft, { force: true });
  try {
    mkdirSync(dirname(target), { recursive: true });
    const descriptor = openSync(draft, 'w', existing?.mode);
    process.once('exit', discard);
    try {
      for await (const piece of pieces) writeFileSync(descriptor, piece);
      if (!direct) fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    if (!direct) renameSync(draft, target);
    process.off('exit', discard);
  } catch (error) {
    throw fileSystemError(path, error);
  }
}
