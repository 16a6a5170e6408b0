import { checkJsonSize, parseJson } from '../../json';
import { wholeOf, withText } from '../../text/text';
import type { FileType } from '../file-type';
import { readDocument } from './document';

/** JSON Lines, with an object on each, as a list. Every line keeps its number. */
const asList = (text: string) =>
  /^\s*\{.*\}\s*[\r\n]\s*\{/.test(text) ? `[${text.replace(/\}(?=[ \t]*[\r\n]\s*\{)/g, '},')}]` : text;

export const json: FileType = {
  extensions: ['json', 'jsonl', 'ndjson'],
  opening: /^\s*(\{\s*["}]|\[\s*[[{\]])/,
  expected: true,
  read(file, context) {
    const { path, overrides, notes } = context;
    checkJsonSize(file.entry.size, path);
    return withText(file, overrides.encoding, notes, async (text) => {
      const bytes = await wholeOf(text, (size) => checkJsonSize(size, path));
      return readDocument(parseJson(asList(text.decode(bytes).text), path), context);
    });
  },
};
