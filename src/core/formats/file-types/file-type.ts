import type { Entry } from '../archive/entry';
import type { Facts } from '../layouts/layout';
import { fileError } from '../notes';
import type { TableContext } from '../table/placing';
import type { Table } from '../table/table';
import type { Opened } from '../text/text';

export interface Sheet extends Pick<Entry, 'size' | 'chunks'> {
  name: string;
}

/** What a file holds: its tables, with any facts that it gives apart from them, or sheets of CSV to read in turn. */
export type Content = { tables: Table[]; facts?: Partial<Facts> } | { sheets: Sheet[] };

export type Reader = (file: Opened, context: TableContext) => Promise<Content>;

/** A kind of file. docs/architecture.md shows how to add one. */
export type FileType = {
  /** In lower case, without the dot. Only files with a known one are opened in a folder or zip. */
  extensions: string[];
  /** On a file's first 512 bytes. It counts for more than the extension. */
  opening?: RegExp;
  /** For a kind that is a zip inside: a name that only it has there. */
  member?: RegExp;
  /** Whether such files in a folder are usually recordings, so that one which cannot be read is an error. */
  expected?: boolean;
} & (
  | { read: Reader }
  /** What it is, and what to do with it: the rest of a sentence that starts with the file's name. */
  | { refusal: string }
);

/** Waits for a library that the app fetches only when a file needs it. */
export function onDemand<Library>(path: string, loading: Promise<Library>): Promise<Library> {
  return loading.catch(() => {
    throw fileError(
      path,
      'the reader for this kind of file could not be fetched. Go online once and choose it again.',
    );
  });
}
