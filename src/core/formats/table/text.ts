import { InputError } from '../../base/errors';
import { joinBytes, type Entry } from '../archive/entry';
import { fileError, quoted, type Notes } from '../notes';

const HEAD_BYTES = 2 ** 16;
const LEGACY_ENCODING = 'windows-1252';

/** A text file as UTF-8, or as the single-byte code page it came in: its start, then the rest as it is read. */
export interface Text {
  head: Uint8Array;
  rest: AsyncGenerator<Uint8Array>;
  /** Roughly how many bytes `head` and `rest` come to. */
  size: number;
}

function decoderFor(encoding: string): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(encoding);
  } catch {
    throw new InputError(
      `There is no text encoding called ${quoted(encoding)}. Try windows-1251, shift_jis or gbk.`,
    );
  }
}

/** Tells UTF-16 by its byte-order mark, or else by the zero that is half of every digit. */
function wideEncoding(head: Uint8Array): string | undefined {
  if (head[0] === 0xff && head[1] === 0xfe) return 'utf-16le';
  if (head[0] === 0xfe && head[1] === 0xff) return 'utf-16be';
  const start = head.subarray(0, 512);
  const zeros = [0, 0];
  start.forEach((byte, i) => (zeros[i % 2] += Number(byte === 0)));
  if (Math.max(...zeros) <= start.length / 4) return undefined;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

async function takeHead(chunks: AsyncIterator<Uint8Array>): Promise<Uint8Array> {
  const taken: Uint8Array[] = [];
  for (let length = 0; length < HEAD_BYTES;) {
    const { done, value } = await chunks.next();
    if (done) break;
    taken.push(value);
    length += value.length;
  }
  return joinBytes(taken);
}

export async function openText(entry: Entry, encoding: string | undefined, notes: Notes): Promise<Text> {
  const chunks = entry.chunks()[Symbol.asyncIterator]();
  const raw = await takeHead(chunks);
  const marked = raw[0] === 0xef && raw[1] === 0xbb && raw[2] === 0xbf;
  const from = marked ? undefined : (wideEncoding(raw) ?? encoding);
  const decoder = from === undefined ? undefined : decoderFor(from);
  const recode = (bytes: Uint8Array) =>
    decoder ? new TextEncoder().encode(decoder.decode(bytes, { stream: true })) : bytes;
  if (from !== undefined) notes.decide('encoding', from, `The text is in ${from.toUpperCase()}.`);

  const head = recode(marked ? raw.subarray(3) : raw);
  if (head.subarray(0, 512).some((byte) => byte < 9)) {
    throw fileError(
      entry.path,
      'it has zero or control bytes, so it is damaged or not text. Kinemark reads CSV, JSON, and zips or folders of those.',
    );
  }
  async function* rest() {
    for (let next = await chunks.next(); !next.done; next = await chunks.next()) yield recode(next.value);
  }
  return { head, rest: rest(), size: (entry.size * head.length) / Math.max(raw.length, 1) };
}

const utf8 = new TextDecoder('utf-8', { ignoreBOM: true });

/** Decodes as UTF-8 where the bytes are that, and otherwise as Windows does in the West. */
export function decodeText(bytes: Uint8Array): { text: string; guessed: boolean } {
  const text = utf8.decode(bytes);
  if (!text.includes('\ufffd')) return { text, guessed: false };
  // Without `stream`, some releases of Node decode this code page as Latin-1, and lose the euro sign and others.
  return { text: decoderFor(LEGACY_ENCODING).decode(bytes, { stream: true }), guessed: true };
}

export function warnOfGuessedText(example: string, notes: Notes): void {
  notes.decide('encoding', LEGACY_ENCODING, 'The text is not UTF-8, so it was read as Western European.');
  notes.warn(
    `The text is not UTF-8, and was read as Western European: ${quoted(example)}. If that is wrong, give the encoding (--encoding).`,
  );
}
