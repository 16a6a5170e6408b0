// What the public functions are given, when it may come from code without types.
import { InputError } from '../core/base/errors';
import type { Recording } from '../core/recording/recording';

/** Names the likely slips, so that a message can say what to do about each. */
export function describe(value: unknown): string {
  if (value === null || value === undefined) return `${value}`;
  if (typeof value !== 'object') return `a ${typeof value}`;
  if ('then' in value) return 'a promise: await it first';
  if ('recordings' in value) return 'the result of readFiles: use its recordings';
  if ('predict' in value) return 'a recognizer: use its model';
  return Array.isArray(value) ? 'an array' : 'another object';
}

export function refuse(wanted: string, given: unknown): never {
  throw new InputError(`${wanted}, and was given ${describe(given)}.`);
}

/** One that was put together by hand may leave out all but its samples. */
export function asRecording(given: unknown, wanted: string): Recording {
  const own = given as Partial<Recording> | null | undefined;
  if (!own?.time?.length && own?.time?.length !== 0) refuse(wanted, given);
  if (!own.streams) refuse(wanted, given);
  const isWhole = own.origin && own.spans && own.name !== undefined;
  return (
    isWhole ? own : { name: 'The recording', spans: [], subject: null, origin: { format: 'library' }, ...own }
  ) as Recording;
}
