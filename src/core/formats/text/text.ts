import { joinBytes, type Entry } from '../archive/entry';
import { fileError, quoted, type Notes } from '../notes';
import { decoderFor, detectEncoding, foreignWords, looksWestern, WESTERN } from './encoding';

const HEAD_BYTES = 2 ** 16;

/** A file's start, and then the rest as it is read. */
export interface Opened {
  entry: Entry;
  head: Uint8Array;
  rest: AsyncIterator<Uint8Array>;
}

/** A text file as UTF-8, or as the Western code page it came in. */
export interface Text extends Pick<Opened, 'head' | 'rest'> {
  /** Roughly how many bytes `head` and `rest` come to. */
  size: number;
  decode: typeof decodeText;
}

export async function open(entry: Entry): Promise<Opened> {
  const rest = entry.chunks()[Symbol.asyncIterator]();
  const taken: Uint8Array[] = [];
  for (let length = 0; length < HEAD_BYTES;) {
    const { done, value } = await rest.next();
    if (done) break;
    taken.push(value);
    length += value.length;
  }
  return { entry, head: joinBytes(taken), rest };
}

/** All the bytes. `checkSize` throws when there are too many, which a packed file does not say beforehand. */
export async function wholeOf(
  { head, rest }: Pick<Opened, 'head' | 'rest'>,
  checkSize: (bytes: number) => void,
): Promise<Uint8Array> {
  const chunks = [head];
  for (let size = head.length, next = await rest.next(); !next.done; next = await rest.next()) {
    checkSize((size += next.value.length));
    chunks.push(next.value);
  }
  return joinBytes(chunks);
}

/** Tells UTF-16 by its byte-order mark, or else by the zero that is half of every digit. */
function wideEncoding(head: Uint8Array): string | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  const start = head.subarray(0, 512);
  if (!start.includes(0)) return undefined;
  const zeros = [0, 0];
  start.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  if (Math.abs(zeros[0] - zeros[1]) <= start.length / 4) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

// Spreading a typed array is ten times slower.
const bytesAsText = (bytes: Uint8Array): string => Reflect.apply(String.fromCharCode, undefined, bytes);

/** A file's first bytes, one character for each unless it is UTF-16, to be told by. */
export function openingOf(head: Uint8Array): string {
  const [start, wide] = [head.subarray(0, 512), wideEncoding(head)];
  return wide ? decoderFor(wide).decode(start) : bytesAsText(start).replace(/^\xef\xbb\xbf/, '');
}

/** Some loggers pad the values above their table with zero bytes, and that is still text. */
export function isBinary(opening: string): boolean {
  // eslint-disable-next-line no-control-regex
  return /[\x01-\x08]/.test(opening) || (opening.includes('\0') && !/^[ -~]{16}/.test(opening));
}

const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

/** Decodes as UTF-8 where the bytes are that, and otherwise as Windows does in the West. */
export function decodeText(bytes: Uint8Array): { text: string; guessed: boolean } {
  const text = utf8.decode(bytes);
  if (!text.includes('\ufffd')) return { text, guessed: false };
  // Without `stream`, some releases of Node decode this code page as Latin-1, and lose the euro sign and others.
  return { text: decoderFor(WESTERN).decode(bytes, { stream: true }), guessed: true };
}

class NotWestern extends Error {}

function decodeOrStop(bytes: Uint8Array): ReturnType<typeof decodeText> {
  const decoded = decodeText(bytes);
  if (decoded.guessed && !looksWestern(bytes)) throw new NotWestern();
  return decoded;
}

/** A `lenient` text takes whatever is not UTF-8 for Western, where another would have its encoding looked into. */
export function textOf(
  { entry, head: raw, rest: chunks }: Opened,
  given: string | undefined,
  notes: Notes,
  lenient?: 'lenient',
): Text {
  const marked = raw[0] === 0xef && raw[1] === 0xbb && raw[2] === 0xbf;
  const from = marked ? undefined : (wideEncoding(raw) ?? given);
  const decoder = from === undefined ? undefined : decoderFor(from);
  const recode = (bytes: Uint8Array) =>
    decoder ? new TextEncoder().encode(decoder.decode(bytes, { stream: true })) : bytes;
  if (from !== undefined) notes.decide('encoding', from, `The text is in ${from.toUpperCase()}.`);

  const head = recode(marked ? raw.subarray(3) : raw);
  if (isBinary(bytesAsText(head.subarray(0, 512)))) {
    throw fileError(
      entry.path,
      'it has zero or control bytes, so it is damaged or not text. Kinemark reads CSV, JSON, CBOR and workbooks, and zips or folders of those.',
    );
  }
  async function* rest() {
    for (let next = await chunks.next(); !next.done; next = await chunks.next()) yield recode(next.value);
  }
  const size = (entry.size * head.length) / Math.max(raw.length, 1);
  return { head, rest: rest(), size, decode: marked || decoder || lenient ? decodeText : decodeOrStop };
}

/**
 * Gives a file to `read` as text. At the first line that is neither UTF-8 nor Western, the whole file's words are
 * gathered to tell its encoding by, and `read` starts again.
 */
export async function withText<Result>(
  file: Opened,
  given: string | undefined,
  notes: Notes,
  read: (text: Text) => Promise<Result>,
): Promise<Result> {
  try {
    return await read(textOf(file, given, notes));
  } catch (error) {
    if (!(error instanceof NotWestern)) throw error;
  }
  const words = await foreignWords(file.entry.chunks());
  const found = await detectEncoding(words);
  if (found && !found.sure) {
    notes.warn(
      `The text is not UTF-8, and there is too little to be sure that it is ${found.encoding.toUpperCase()}: ${quoted(decoderFor(found.encoding).decode(words[0]))}. If that is wrong, give the encoding (--encoding).`,
    );
  }
  return read(textOf(await open(file.entry), found?.encoding, notes, 'lenient'));
}

export function warnOfGuessedText(example: string, notes: Notes): void {
  notes.decide('encoding', WESTERN, 'The text is not UTF-8, so it was read as Western European.');
  notes.warn(
    `The text is not UTF-8, and was read as Western European: ${quoted(example)}. If that is wrong, give the encoding (--encoding).`,
  );
}
