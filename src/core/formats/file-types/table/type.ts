import { readDelimited } from '../../table/delimited';
import { withText } from '../../text/text';
import type { FileType } from '../file-type';

/** CSV and its kin. A file of no known kind is tried as one. */
export const table = {
  extensions: ['csv', 'tsv', 'txt', 'dat'],
  expected: true,
  read: async (file, context) => ({
    tables: [
      await withText(file, context.overrides.encoding, context.notes, (text) => readDelimited(text, context)),
    ],
  }),
} satisfies FileType;
