import CRC32 from 'crc-32';
import { deflateSync, inflateSync } from 'fflate';
import { InputError, isInputError } from '../base/errors';
import { LIMITS } from '../base/limits';
import { checkStudy, type Study } from './study';

const LINK_VERSION = 2;
const CHECKSUM_BYTES = 4;
// Base 64 takes a third more, and packing can add a little.
const MOST_PACKED_CHARACTERS = 1.4 * LIMITS.studyBytes;
// A QR code of this many has 117 squares a side, about what a phone's camera resolves on a laptop's screen.
const MOST_SCANNED_CHARACTERS = 1200;

export const TOO_LONG_TO_SCAN =
  'This link is too long for a phone’s camera, so it has no QR code. Send the link itself, or shorten the consent text.';

export const fitsQrCode = (link: string) => link.length <= MOST_SCANNED_CHARACTERS;

/** Whether it can stand in an `Authorization` header. */
export const isToken = (text: string) => /^[!-~]{1,256}$/.test(text);

/** The header in which a phone gives a collector the secret that can withdraw its trials. */
export const SECRET_HEADER = 'Kinemark-Secret';

/** Stands in a link for the study that the collector hands to whoever has its token. */
export const FROM_COLLECTOR = '-';

function toBase64Url(bytes: Uint8Array): string {
  const text = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return text.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

const fromBase64Url = (text: string) =>
  Uint8Array.from(atob(text.replaceAll('-', '+').replaceAll('_', '/')), (one) => one.charCodeAt(0));

const tooLarge = () =>
  new InputError(`The study is larger than ${LIMITS.studyBytes / 1024} KB, the limit for a link.`);

const damaged = () => new InputError('The link is damaged or cut short. Ask for it again.');

/** The bytes and then their CRC-32, in base 64. */
function sealed(deflated: Uint8Array): string {
  const bytes = new Uint8Array(deflated.length + CHECKSUM_BYTES);
  bytes.set(deflated);
  new DataView(bytes.buffer).setInt32(deflated.length, CRC32.buf(deflated));
  return toBase64Url(bytes);
}

/** A study as the text that goes in its link: JSON, deflated, with a checksum. */
export function packStudy(study: Study): string {
  const bytes = new TextEncoder().encode(JSON.stringify({ version: LINK_VERSION, study: checkStudy(study) }));
  if (bytes.length > LIMITS.studyBytes) throw tooLarge();
  return sealed(deflateSync(bytes, { level: 9 }));
}

export function unpackStudy(packed: string): Study {
  if (packed.length > MOST_PACKED_CHARACTERS) throw tooLarge();
  let value: { version?: unknown; study?: unknown } | null;
  let intact: boolean;
  try {
    const deflated = fromBase64Url(packed);
    intact = sealed(deflated.subarray(0, -CHECKSUM_BYTES)) === packed;
    // Given a buffer, inflating drops whatever does not fit.
    const bytes = inflateSync(deflated, { out: new Uint8Array(LIMITS.studyBytes + 1) });
    if (bytes.length > LIMITS.studyBytes) throw tooLarge();
    value = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch (error) {
    throw isInputError(error) ? error : damaged();
  }
  // Version 1 had no checksum. Its fields are at the top, so that no damaged link of version 2 can pass for one.
  if (value?.version === 1 && !value.study) return checkStudy(value);
  if (!intact || typeof value?.version !== 'number') throw damaged();
  if (value.version > LINK_VERSION)
    throw new InputError('The link is from a newer Kinemark. Update this one to open it.');
  return checkStudy(value.study);
}

/** All that a link can say. It has no place for an address: motion goes only to the origin that served the app. */
export interface Invitation {
  /** The packed study, or `FROM_COLLECTOR`. */
  study?: string;
  /** For the collector. */
  token?: string;
}

/** `APP#/study/STUDY`, `APP#/study/STUDY/TOKEN` or `APP#/send/TOKEN`. */
export function linkTo(app: string, { study, token }: Invitation): string {
  const base = app.replace(/#.*/s, '');
  if (!study && !token) return base;
  return `${base}#/${study ? `study/${study}` : 'send'}${token ? `/${encodeURIComponent(token)}` : ''}`;
}

function tokenOf(part: string): string {
  const token = part.replace(/%([\da-f]{2})/gi, (_, code) => String.fromCharCode(parseInt(code, 16)));
  if (!isToken(token)) throw damaged();
  return token;
}

/** Reads a whole link, or its fragment. */
export function invitationIn(link: string): Invitation {
  const [, kind, first = '', second] = link
    .trim()
    .slice(link.trim().indexOf('#') + 1)
    .split('/');
  if (kind === 'send') return { token: tokenOf(first) };
  if (kind !== 'study') throw new InputError('That is not the link of a study, which has "#/study/" in it.');
  if (first === '') throw damaged();
  return { study: first, ...(second && { token: tokenOf(second) }) };
}

/** The token in `APP#/listen/TOKEN`, or in its fragment. */
export const listenerTokenIn = (link: string) => tokenOf(/\/listen\/([^/]*)$/.exec(link)?.[1] ?? '');

/** The study that a link holds. */
export function studyIn(link: string): Study {
  const { study } = invitationIn(link);
  if (!study) throw new InputError('That link holds no study.');
  if (study === FROM_COLLECTOR)
    throw new InputError('That is the link of a collector, which holds no study. Give the study’s own.');
  return unpackStudy(study);
}
