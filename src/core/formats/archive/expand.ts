import { LIMITS } from '../../base/limits';
import { baseName } from '../file-name';
import { hasKnownExtension, typeByExtension, typeByMember, typeByOpening } from '../file-types/recognise';
import { fileError } from '../notes';
import type { Overrides } from '../overrides';
import { bytesSource, type Source } from '../source';
import { openingOf } from '../text/text';
import { checkAllowance, checkSize, fullAllowance, type Allowance } from './allowance';
import { bytesOf, chunksOf, type Entry } from './entry';
import { gunzipped, hintedSize, isGzip } from './gunzip';
import { opensAsZip, listZip } from './unzip';

const CHUNK_BYTES = 2 ** 18;

/** Whether a file found in a folder or zip is worth a look. */
export function mayHoldMotion(path: string): boolean {
  const name = baseName(path);
  const aside = /^(\.|~\$|(read.?me|licen[cs]e|copying|requirements|changelog|notes?)\b)/i.test(name);
  return (
    (/\.(zip|gz)$|^info\.labels$/i.test(name) || hasKnownExtension(name)) &&
    !aside &&
    !/(^|\/)__MACOSX\//.test(path)
  );
}

/** Orders paths as a person would: `trial2` before `trial10`. It is the same in every locale. */
export function inNaturalOrder<Item extends { path: string }>(items: readonly Item[]): Item[] {
  const keyed = items.map((item) => ({
    item,
    key: item.path.replace(/\d+/g, (digits) => digits.padStart(12, '0')),
  }));
  return keyed.sort((a, b) => (a.key < b.key ? -1 : Number(a.key > b.key))).map(({ item }) => item);
}

/** An entry that stands for a file which could not be opened, so that its error comes in its turn. */
function broken({ path, found }: Pick<Entry, 'path' | 'found'>, error: unknown): Entry {
  const next = () => Promise.reject(error);
  return { path, found, size: 0, chunks: () => ({ [Symbol.asyncIterator]: () => ({ next }) }) };
}

/** One input, as it is opened. */
interface Opening {
  allowance: Allowance;
  /** For the names in a zip. */
  encoding?: string;
}

async function entriesOf(entry: Entry, input: Opening, depth: number): Promise<Entry[]> {
  if (!/\.(zip|gz)$/i.test(entry.path)) return [entry];
  if (depth > LIMITS.zipDepth) {
    const cause = `zips are nested more than ${LIMITS.zipDepth} deep here, which is the limit. Unzip the outer one first.`;
    return [broken(entry, fileError(entry.path, cause))];
  }
  if (/\.gz$/i.test(entry.path)) return [gunzipped(entry, input.allowance)];
  const inner = { ...bytesSource(await bytesOf(entry.chunks()), entry.path), above: entry.above };
  return opened(inner, input, depth);
}

async function opened(source: Source, input: Opening, depth: number): Promise<Entry[]> {
  const { path, size, found, above } = source;
  const whole: Entry = { path, size, found, above, chunks: () => chunksOf(source, 0, size, CHUNK_BYTES) };
  const head = await source.read(0, Math.min(512, size));
  if (isGzip(head)) return [gunzipped(whole, input.allowance, await hintedSize(source))];
  const zipped = opensAsZip(head) || (/\.zip$/i.test(path) && !typeByOpening(openingOf(head)));
  // Some kinds of file are zips inside, and are read whole.
  if (!zipped || typeByExtension(path)?.member) return [{ ...whole, read: source.read.bind(source) }];
  const listed = await listZip(source, input.allowance, input.encoding);
  const type = typeByMember(listed.map(({ name }) => name));
  if (type) return [{ ...whole, extension: type.extensions[0] }];

  const entries: Entry[][] = [];
  for (const entry of inNaturalOrder(listed.filter((one) => mayHoldMotion(one.path)))) {
    try {
      entries.push(await entriesOf(entry, input, depth + 1));
    } catch (error) {
      checkAllowance(path, input.allowance);
      entries.push([broken(entry, error)]);
    }
  }
  if (entries.length === 0)
    throw fileError(path, 'the zip holds no CSV, text or JSON files, and no workbook.');
  return entries.flat();
}

/** The files that a source stands for: itself, or what it unpacks to. Never throws; reading a bad entry does. */
export async function expand(source: Source, { encoding, allowsLong }: Overrides = {}): Promise<Entry[]> {
  if (source.found && !mayHoldMotion(source.path)) return [];
  try {
    const allowance = fullAllowance();
    if (!allowsLong) checkSize(source);
    return await opened(source, { allowance, encoding }, 1);
  } catch (error) {
    return [broken(source, error)];
  }
}
