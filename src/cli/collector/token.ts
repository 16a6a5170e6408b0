import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import { realpathSync } from 'node:fs';
import { join } from 'node:path';
import { keepPrivate, readPrivate, stateFolder } from '../private-files';

const digestOf = (text: string) => createHash('sha256').update(text).digest();

/** Takes as long whatever part of the token is right. */
export function bearsToken(authorization: string | undefined, token: string): boolean {
  const [, given = ''] = /^Bearer +(\S+)$/i.exec(authorization ?? '') ?? [];
  return timingSafeEqual(digestOf(given), digestOf(token));
}

/** The same for a folder at every start, so that phones carry on. It is kept outside the folder, which gets shared. */
export function tokenFor(folder: string): { token: string; kept: boolean } {
  const file = join(stateFolder(), 'tokens', digestOf(realpathSync(folder)).toString('hex'));
  const before = readPrivate(file);
  if (before && /^[\da-f]{32}$/.test(before)) return { token: before, kept: true };
  const token = randomBytes(16).toString('hex');
  return { token, kept: keepPrivate(file, token) };
}
