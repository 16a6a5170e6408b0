import { closeSync, openSync, readdirSync, readFileSync, readSync, realpathSync, statSync } from 'node:fs';
import { isAbsolute, normalize, sep } from 'node:path';
import { constants, inflateRawSync } from 'node:zlib';
import { InputError } from '../core/base/errors';
import { inNaturalOrder, mayHoldMotion } from '../core/formats/archive/expand';
import { checkAllowance, fullAllowance } from '../core/formats/archive/allowance';
import type { Overrides } from '../core/formats/overrides';
import { bytesSource, type Source } from '../core/formats/source';
import { fileSystemError } from './files';

const slashed = (path: string) => path.split(sep).join('/');

/** Opens the file for each read, so that thousands of inputs hold no descriptors. */
function fileSource(path: string, size: number, found: boolean): Source {
  async function read(start: number, end: number, into?: Uint8Array): Promise<Uint8Array> {
    let descriptor: number | undefined;
    try {
      descriptor = openSync(path, 'r');
      const bytes = into ?? new Uint8Array(end - start);
      return bytes.subarray(0, readSync(descriptor, bytes, 0, end - start, start));
    } catch (error) {
      throw fileSystemError(path, error);
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }
  return {
    path: slashed(path),
    size,
    found,
    above: isAbsolute(path) ? undefined : slashed(process.cwd()),
    read,
    inflate: (packed, most) =>
      inflateRawSync(packed, {
        maxOutputLength: most + 1,
        chunkSize: Math.max(most + 1, constants.Z_MIN_CHUNK),
      }),
  };
}

/** Stands for an input that cannot be opened, so that its error is reported in its turn. */
function unreadable(path: string, error: unknown): Source {
  return { path: slashed(path), size: 0, read: () => Promise.reject(fileSystemError(path, error)) };
}

function folderSources(top: string, allowsLong: boolean): Source[] {
  const sources: Source[] = [];
  const visited = new Set<string>();
  const allowance = fullAllowance();
  const visit = (path: string) => {
    const stats = statSync(path);
    if (stats.isDirectory()) {
      const real = realpathSync(path);
      if (visited.has(real)) return;
      visited.add(real);
      for (const name of readdirSync(path).sort()) {
        if (!name.startsWith('.') && name !== 'node_modules')
          tryVisit(path === '.' ? name : path + sep + name);
      }
    } else if (stats.isFile() && mayHoldMotion(slashed(path))) {
      sources.push(fileSource(path, stats.size, true));
      allowance.entries--;
      if (!allowsLong) allowance.bytes -= stats.size;
    }
  };
  const tryVisit = (path: string) => {
    try {
      visit(path);
    } catch (error) {
      checkAllowance(top, allowance);
      sources.push(unreadable(path, error));
    }
    checkAllowance(top, allowance);
  };
  visit(top);
  if (sources.length === 0) throw new InputError(`${top}: the folder holds no CSV, text, JSON or zip files.`);
  return inNaturalOrder(sources);
}

function sourcesAt(given: string, allowsLong: boolean): Source[] {
  const path = normalize(given).replace(/(?<=.)[\\/]$/, '');
  try {
    if (given === '-') return [bytesSource(readFileSync(0), given)];
    const stats = statSync(path);
    if (stats.isDirectory()) return folderSources(path, allowsLong);
    // A pipe has no size, and can be read only once.
    return [
      stats.isFile()
        ? fileSource(path, stats.size, false)
        : { ...bytesSource(readFileSync(path), slashed(path)), found: false },
    ];
  } catch (error) {
    return [unreadable(path, error)];
  }
}

/** The files that some paths stand for. `-` is standard input. */
export function sourcesOf(paths: readonly string[], { allowsLong = false }: Overrides = {}): Source[] {
  return paths.flatMap((path) => sourcesAt(path, allowsLong));
}
