import { createHash, randomBytes, timingSafeEqual } from 'node:crypto';
import type { IncomingMessage } from 'node:http';
import { join } from 'node:path';
import { InvalidArgumentError } from 'commander';
import { isToken } from '../core/study/link';
import { keepPrivate, readPrivate, stateFolder } from './private-files';
import { warn } from './terminal';

export const digestOf = (text: string) => createHash('sha256').update(text).digest('hex');

/** Takes as long whatever part of the token is right. */
export const isSameToken = (given: string, token: string) =>
  timingSafeEqual(Buffer.from(digestOf(given)), Buffer.from(digestOf(token)));

export function bearsToken({ headers }: IncomingMessage, token: string): boolean {
  const [, given = ''] = /^Bearer +(\S+)$/i.exec(headers.authorization ?? '') ?? [];
  return isSameToken(given, token);
}

/** Checks the value of a flag. */
export function parseToken(text: string): string {
  if (isToken(text)) return text;
  throw new InvalidArgumentError('Use up to 256 ASCII letters, digits and signs, with no spaces.');
}

/** Random, and the same for one `purpose` at every start, so that phones carry on. Only this user can read it. */
export function tokenFor(purpose: string): string {
  const file = join(stateFolder(), 'tokens', digestOf(purpose));
  const before = readPrivate(file);
  if (before && /^[\da-f]{32}$/.test(before)) return before;
  const token = randomBytes(16).toString('hex');
  if (!keepPrivate(file, token))
    warn(`${stateFolder()} cannot be written, so a token will be another after a restart.`);
  return token;
}
