import crc32 from 'crc-32';
import { decoderFor, detectEncoding, foreignWords, IN_ZIP_NAMES, isValid } from '../text/encoding';

/** The extra field in which some zip programs give a name again, in UTF-8. */
export const UNICODE_PATH = 0x7075;

// The upper half of code page 437, which zips use unless they say otherwise. `TextDecoder` does not have it.
const CODE_PAGE_437 =
  'ÇüéâäàåçêëèïîìÄÅÉæÆôöòûùÿÖÜ¢£¥₧ƒáíóúñÑªº¿⌐¬½¼¡«»░▒▓│┤╡╢╖╕╣║╗╝╜╛┐└┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀αßΓπΣσµτΦΘΩδ∞φε∩≡±≥≤⌠⌡÷≈°∙·√ⁿ²■\u00a0';

const from437 = (bytes: Uint8Array) =>
  Array.from(bytes, (byte) => (byte < 128 ? String.fromCharCode(byte) : CODE_PAGE_437[byte - 128])).join('');

/** No one puts pieces of boxes in a name, or three accents in a row. */
const readsWell = (name: string) => !/[^ -~À-ÿ°²ªº]|[À-ÿ]{3}/.test(name);

/** The name in such a field, unless the file has been renamed since it was written. */
export function unicodePathIn(field: Uint8Array, name: Uint8Array): Uint8Array | undefined {
  if (field.length <= 5 || field[0] !== 1) return undefined;
  const checksum = new DataView(field.buffer, field.byteOffset).getInt32(1, true);
  return checksum === crc32.buf(name) ? field.subarray(5) : undefined;
}

async function* spaced(names: readonly Uint8Array[]) {
  for (const name of names) yield* [name, Uint8Array.of(32)];
}

/** The decoder for names that are not UTF-8. Windows writes them in the code page of the user's language. */
async function legacyDecoder(names: readonly Uint8Array[], given?: string) {
  if (given === undefined && names.map(from437).every(readsWell)) return { decode: from437, sure: true };
  const words = await foreignWords(spaced(names));
  const found = given ? { encoding: given, sure: true } : await detectEncoding(words, IN_ZIP_NAMES);
  const western = (name: Uint8Array) =>
    [from437(name), decoderFor('latin1').decode(name)].find(readsWell) ?? from437(name);
  if (!found) return { decode: western, sure: false };
  return { decode: (name: Uint8Array) => decoderFor(found.encoding).decode(name), sure: found.sure };
}

export async function decodeNames(
  names: readonly Uint8Array[],
  encoding?: string,
): Promise<{ name: string; caution?: string }[]> {
  const utf8 = new TextDecoder();
  const texts = names.map((name) => utf8.decode(name));
  const legacy = new Set(names.filter((name, i) => texts[i].includes('\ufffd') && !isValid(name, 'utf-8')));
  const decoder = legacy.size > 0 ? await legacyDecoder([...legacy], encoding) : undefined;
  return names.map((bytes, i) => {
    const old = legacy.has(bytes) ? decoder : undefined;
    const name = (old?.decode(bytes) ?? texts[i]).replaceAll('\\', '/');
    if (!old || old.sure) return { name };
    const caution =
      'The zip does not say how its names are encoded, so this one is a guess. If it is wrong, give the encoding (--encoding).';
    return { name, caution };
  });
}
