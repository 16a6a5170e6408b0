import { deflateSync, inflateSync } from 'fflate';
import { InputError, isInputError } from '../base/errors';
import { LIMITS } from '../base/limits';
import { checkStudy, type Study } from './study';

const LINK_VERSION = 1;
// Base 64 takes a third more, and packing can add a little.
const MOST_PACKED_CHARACTERS = 1.4 * LIMITS.studyBytes;
// A QR code of this many has 117 squares a side, about what a phone's camera resolves on a laptop's screen.
const MOST_SCANNED_CHARACTERS = 1200;

export const TOO_LONG_TO_SCAN =
  'This link is too long for a phone’s camera, so it has no QR code. Send the link itself, or shorten the consent text.';

export const fitsQrCode = (link: string) => link.length <= MOST_SCANNED_CHARACTERS;

/** Whether it can stand in an `Authorization` header. */
export const isToken = (text: string) => /^[!-~]{1,256}$/.test(text);

function toBase64Url(bytes: Uint8Array): string {
  const text = btoa(Array.from(bytes, (byte) => String.fromCharCode(byte)).join(''));
  return text.replaceAll('+', '-').replaceAll('/', '_').replaceAll('=', '');
}

const fromBase64Url = (text: string) =>
  Uint8Array.from(atob(text.replaceAll('-', '+').replaceAll('_', '/')), (one) => one.charCodeAt(0));

const tooLarge = () =>
  new InputError(`The study is larger than ${LIMITS.studyBytes / 1024} KB, the limit for a link.`);

const damaged = () => new InputError('The link is damaged or cut short. Ask for it again.');

/** A study as the text that goes in its link: JSON, deflated, in base 64. */
export function packStudy(study: Study): string {
  const bytes = new TextEncoder().encode(JSON.stringify({ version: LINK_VERSION, ...checkStudy(study) }));
  if (bytes.length > LIMITS.studyBytes) throw tooLarge();
  return toBase64Url(deflateSync(bytes, { level: 9 }));
}

export function unpackStudy(packed: string): Study {
  if (packed.length > MOST_PACKED_CHARACTERS) throw tooLarge();
  let value: { version?: unknown } | null;
  try {
    // Given a buffer, inflating drops whatever does not fit.
    const bytes = inflateSync(fromBase64Url(packed), { out: new Uint8Array(LIMITS.studyBytes + 1) });
    if (bytes.length > LIMITS.studyBytes) throw tooLarge();
    value = JSON.parse(new TextDecoder('utf-8', { fatal: true }).decode(bytes));
  } catch (error) {
    throw isInputError(error) ? error : damaged();
  }
  if (typeof value?.version === 'number' && value.version > LINK_VERSION)
    throw new InputError('The link is from a newer Kinemark. Update this one to open it.');
  if (value?.version !== LINK_VERSION) throw damaged();
  return checkStudy(value);
}

/** All that a link can say. It has no place for an address: motion goes only to the origin that served the app. */
export interface Invitation {
  /** The packed study. */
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

/** The study that a link holds. */
export function studyIn(link: string): Study {
  const { study } = invitationIn(link);
  if (!study) throw new InputError('That link holds no study.');
  return unpackStudy(study);
}
