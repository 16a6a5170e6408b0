import { checkJsonSize, parseJson } from '../../json';
import { wholeOf, withText } from '../../text/text';
import type { FileType } from '../file-type';
import { readDocument } from './document';

export const json: FileType = {
  extensions: ['json'],
  opening: /^\s*(\{\s*["}]|\[\s*[[{\]])/,
  expected: true,
  read(file, context) {
    const { path, overrides, notes } = context;
    checkJsonSize(file.entry.size, path);
    return withText(file, overrides.encoding, notes, async (text) => {
      const bytes = await wholeOf(text, (size) => checkJsonSize(size, path));
      return readDocument(parseJson(text.decode(bytes).text, path), context);
    });
  },
};
