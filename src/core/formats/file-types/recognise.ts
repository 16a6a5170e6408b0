import type { Entry } from '../archive/entry';
import { isBinary, openingOf, type Opened } from '../text/text';
import { FILE_TYPES } from './catalog';
import type { FileType } from './file-type';
import { table } from './table/type';

const BY_EXTENSION = new Map(
  FILE_TYPES.toReversed().flatMap((type) => type.extensions.map((name) => [name, type] as const)),
);

/** That of `walk.csv.gz` is `csv`. */
const extensionOf = (path: string) =>
  /\.(\w{1,8})$/.exec(path.replace(/\.gz$/i, ''))?.[1].toLowerCase() ?? '';

export const typeByExtension = (path: string) => BY_EXTENSION.get(extensionOf(path));
export const hasKnownExtension = (path: string) => typeByExtension(path) !== undefined;
/** A file's name without the extension of whichever type it is. */
export const bareName = (name: string) =>
  hasKnownExtension(name) ? name.replace(/\.\w+?(\.gz)?$/i, '') : name;
export const isTable = ({ path, extension }: Entry) => !extension && typeByExtension(path) === table;
export const typeByOpening = (opening: string) => FILE_TYPES.find((type) => type.opening?.test(opening));
export const typeByMember = (names: readonly string[]) =>
  FILE_TYPES.find(({ member }) => member && names.some((name) => member.test(name)));

/**
 * Whether a file was only come across, and is of a kind that folders hold for many reasons. Whatever is wrong with
 * such a file is a warning, and no more.
 */
export function isIncidental({ path, found }: Entry): boolean {
  const type = typeByExtension(path);
  return found === true && (/\.gz$/i.test(path) || (type !== undefined && !type.expected));
}

export function typeOf({ entry, head }: Opened): FileType {
  const opening = openingOf(head);
  const told = BY_EXTENSION.get(entry.extension ?? '') ?? typeByOpening(opening);
  const named = typeByExtension(entry.path) ?? table;
  // A text that the user picked is worth trying, whatever it is called.
  return told ?? ('refusal' in named && !entry.found && !isBinary(opening) ? table : named);
}
