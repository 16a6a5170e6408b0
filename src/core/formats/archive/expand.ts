import { LIMITS } from '../../base/limits';
import { baseName } from '../file-name';
import { fileError } from '../notes';
import { bytesSource, type Source } from '../source';
import { bytesOf, chunksOf, type Entry } from './entry';
import { checkAllowance, fullAllowance, isZip, listZip, type Allowance } from './unzip';

const CHUNK_BYTES = 2 ** 18;

/** Whether a file found in a folder or zip is worth opening. */
export function mayHoldMotion(path: string): boolean {
  const name = baseName(path);
  const aside = /^(\.|~\$|(read.?me|licen[cs]e|copying|requirements|changelog|notes?)\b)/i.test(name);
  return /\.(csv|tsv|txt|dat|json|zip)$/i.test(name) && !aside && !/(^|\/)__MACOSX\//.test(path);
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
function broken({ path }: Pick<Entry, 'path'>, error: unknown): Entry {
  const next = () => Promise.reject(error);
  return { path, size: 0, chunks: () => ({ [Symbol.asyncIterator]: () => ({ next }) }) };
}

async function unzipped(source: Source, allowance: Allowance, depth: number): Promise<Entry[]> {
  const listed = await listZip(source, allowance);
  if (listed.some(({ name }) => name === 'xl/workbook.xml' || name === 'content.xml')) {
    throw fileError(source.path, 'it is a spreadsheet workbook. Save it as CSV, and read that.');
  }
  const entries: Entry[][] = [];
  for (const entry of inNaturalOrder(listed.filter(({ path }) => mayHoldMotion(path)))) {
    if (!/\.zip$/i.test(entry.path)) entries.push([entry]);
    else if (depth === LIMITS.zipDepth) {
      const cause = `zips are nested more than ${LIMITS.zipDepth} deep here, which is the limit. Unzip the outer one first.`;
      entries.push([broken(entry, fileError(entry.path, cause))]);
    } else {
      try {
        const inner = { ...bytesSource(await bytesOf(entry.chunks()), entry.path), above: source.above };
        entries.push(await unzipped(inner, allowance, depth + 1));
      } catch (error) {
        checkAllowance(source.path, allowance);
        entries.push([broken(entry, error)]);
      }
    }
  }
  if (entries.length === 0) throw fileError(source.path, 'the zip holds no CSV, text or JSON files.');
  return entries.flat();
}

/** The files that a source stands for: itself, or what a zip holds. Never throws; reading a bad entry does. */
export async function expand(source: Source): Promise<Entry[]> {
  if (source.found && !mayHoldMotion(source.path)) return [];
  try {
    const allowance = fullAllowance();
    checkAllowance(source.path, { ...allowance, bytes: allowance.bytes - source.size });
    if (/\.zip$/i.test(source.path) || (await isZip(source))) return await unzipped(source, allowance, 1);
    const { path, size, found, above } = source;
    return [{ path, size, found, above, chunks: () => chunksOf(source, 0, size, CHUNK_BYTES) }];
  } catch (error) {
    return [broken(source, error)];
  }
}
