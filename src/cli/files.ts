import {
  closeSync,
  existsSync,
  fstatSync,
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
import { setImmediate } from 'node:timers/promises';
import { InputError, isInputError } from '../core/base/errors';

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

type Pieces = Iterable<string | Uint8Array>;

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** Fails now, before minutes of work, if `path` is somewhere that a file, or a folder, cannot go. */
export function checkOutput(path: string, inputs: readonly string[], kind: 'file' | 'folder' = 'file'): void {
  if (path === '-') return;
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (!existing) return;
    if (existing.isDirectory() !== (kind === 'folder')) {
      throw new InputError(
        `${path}: it is a ${kind === 'file' ? 'folder' : 'file'}, where a ${kind} was expected.`,
      );
    }
    const real = existing.isFile() && realpathSync(path);
    if (
      inputs.some((input) => existsSync(input) && statSync(input).isFile() && realpathSync(input) === real)
    ) {
      throw new InputError(`${path}: it is also an input, and would be overwritten. Choose another name.`);
    }
  } catch (error) {
    throw fileSystemError(path, error);
  }
}

async function writeStandardOutput(pieces: Pieces): Promise<void> {
  for (const piece of pieces) {
    if (!process.stdout.write(piece)) await new Promise((drained) => process.stdout.once('drain', drained));
  }
}

async function writePieces(descriptor: number, pieces: Pieces): Promise<void> {
  try {
    for (const piece of pieces) {
      writeFileSync(descriptor, piece);
      // Lets an interrupt through.
      await setImmediate();
    }
    if (fstatSync(descriptor).isFile()) fsyncSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

async function replaceFile(path: string, pieces: Pieces, mode?: number): Promise<void> {
  mkdirSync(dirname(path), { recursive: true });
  const draft = join(dirname(path), `.${basename(path).slice(0, 40)}.${process.pid}.tmp`);
  const interrupted = (signal: NodeJS.Signals) => {
    rmSync(draft, { force: true });
    process.kill(process.pid, signal);
  };
  const descriptor = openSync(draft, 'w', mode);
  for (const signal of SIGNALS) process.once(signal, interrupted);
  try {
    await writePieces(descriptor, pieces);
    renameSync(draft, path);
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupted);
    rmSync(draft, { force: true });
  }
}

/**
 * Writes a whole file or leaves the old one: the bytes go to a neighbour, which is renamed when it is complete.
 * `-` is standard output.
 */
export async function writeOutput(path: string, pieces: Pieces): Promise<void> {
  if (path === '-') return writeStandardOutput(pieces);
  try {
    const existing = statSync(path, { throwIfNoEntry: false });
    if (!existing) await replaceFile(path, pieces);
    else if (existing.isFile()) await replaceFile(realpathSync(path), pieces, existing.mode);
    // A rename would put a plain file in the place of a device or a pipe.
    else await writePieces(openSync(path, 'w'), pieces);
  } catch (error) {
    throw fileSystemError(path, error);
  }
}
