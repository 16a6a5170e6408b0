import { InputError } from '../../base/errors';
import { joinBytes } from '../archive/entry';
import { quoted } from '../notes';

export const WESTERN = 'windows-1252';

/** The detector's name for each encoding, in lower case, and that of `TextDecoder`. */
type Candidates = Readonly<Record<string, string>>;

const EAST_ASIAN: Candidates = { gb18030: 'gbk', cp932: 'shift_jis', cp949: 'euc-kr' };
const IN_FILES: Candidates = { ...EAST_ASIAN, 'windows-1251': 'windows-1251' };
export const IN_ZIP_NAMES: Candidates = { ...EAST_ASIAN, ibm866: 'ibm866', 'windows-1251': 'windows-1251' };
/** A word or two often fits one of these by chance, so they are read only where they fit far better. */
const RARER: Candidates = {
  big5: 'big5',
  'koi8-r': 'koi8-r',
  cp874: 'windows-874',
  ...Object.fromEntries([1250, 1252, 1253, 1255, 1256].map((page) => [`windows-${page}`, `windows-${page}`])),
};
/** How many times better than the next an encoding must fit to be sure. */
const CLEAR_LEAD = 2.5;

const MAX_WORDS = 200;
const MAX_WORD_BYTES = 240;

export function decoderFor(encoding: string): InstanceType<typeof TextDecoder> {
  try {
    return new TextDecoder(encoding);
  } catch {
    throw new InputError(
      `There is no text encoding called ${quoted(encoding)}. Try windows-1251, shift_jis or gbk.`,
    );
  }
}

export function isValid(bytes: Uint8Array, encoding: string): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

const isLetter = (byte: number) => (byte | 32) >= 97 && (byte | 32) <= 122;
// The bytes below 0xa0 that Western text has: the euro, dashes, quotation marks, š, œ and ž.
const WESTERN_LOW = new Set([0x80, 0x85, 0x92, 0x93, 0x94, 0x96, 0x97, 0x9a, 0x9c, 0x9e]);

/** In Western text a byte above ASCII stands alone, or in a pair inside a word. Other scripts are made of them. */
export function looksWestern(bytes: Uint8Array): boolean {
  for (let start = 0; start < bytes.length; start++) {
    if (bytes[start] < 0x80) continue;
    let end = start;
    for (; bytes[end] >= 0x80; end++) if (bytes[end] < 0xa0 && !WESTERN_LOW.has(bytes[end])) return false;
    const inWord = isLetter(bytes[start - 1]) || isLetter(bytes[end]);
    if (
      end - start > (inWord ? 2 : 1) ||
      (bytes[start] < 0xa0 && !isLetter(bytes[start - 1]) && isLetter(bytes[end]))
    )
      return false;
    start = end;
  }
  return true;
}

/** The distinct words of a file that have bytes above ASCII. No encoding that we tell apart hides a delimiter in one. */
export async function foreignWords(chunks: AsyncIterable<Uint8Array>): Promise<Uint8Array[]> {
  const words = new Set<string>();
  let [word, foreign] = [[] as number[], false];
  const endWord = () => {
    if (foreign && word.length <= MAX_WORD_BYTES) words.add(String.fromCharCode(...word));
    [word, foreign] = [[], false];
  };
  for await (const chunk of chunks) {
    for (let i = 0; i < chunk.length && words.size < MAX_WORDS; i++) {
      if (chunk[i] >= 0x40) {
        if (word.length <= MAX_WORD_BYTES) word.push(chunk[i]);
        foreign ||= chunk[i] >= 0x80;
      } else if (word.length > 0) endWord();
    }
    if (words.size >= MAX_WORDS) break;
  }
  endWord();
  return Array.from(words, (text) => Uint8Array.from(text, (character) => character.charCodeAt(0)));
}

/** Undefined for Western text, for UTF-8 with a flaw in it, and where the detector cannot be fetched. */
export async function detectEncoding(
  words: readonly Uint8Array[],
  usual = IN_FILES,
): Promise<{ encoding: string; sure: boolean } | undefined> {
  const sound = words.filter((word) => word.length > 3 && isValid(word, 'utf-8'));
  if (2 * sound.length >= words.length) return undefined;
  // chardet is a fiftieth of this one's size, but told the right encoding of almost no label of a word or two.
  const detector = await import('jschardet').catch(() => undefined);
  const names = { ...RARER, ...usual };
  const text = joinBytes(words.flatMap((word) => [word, Uint8Array.of(32)]));
  const fits = (detector?.detectAll(text, { minimumThreshold: 0, detectEncodings: Object.keys(names) }) ?? [])
    .map(({ encoding, confidence }) => ({ name: encoding?.toLowerCase() ?? '', confidence }))
    .filter(({ name }) => name in names && isValid(text, names[name]))
    .map(({ name, confidence }) => ({ name, fit: name in usual ? confidence : confidence / CLEAR_LEAD }))
    .sort((a, b) => b.fit - a.fit);
  const [best, next] = fits;
  if (!best || names[best.name] === WESTERN) return undefined;
  return { encoding: names[best.name], sure: best.fit > CLEAR_LEAD * (next?.fit ?? 0) };
}
