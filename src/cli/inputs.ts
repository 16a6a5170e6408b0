import { InputError } from '../core/errors';
import type { Overrides } from '../core/formats/overrides';
import { readSources } from '../core/formats/read';
import type { Recording } from '../core/recording/recording';
import { sourcesOf } from './sources';

/** Every recording in some files, folders and zips. Throws at the first that cannot be read. */
export async function readRecordings(paths: readonly string[], overrides?: Overrides): Promise<Recording[]> {
  const recordings: Recording[] = [];
  for await (const result of readSources(sourcesOf(paths), { overrides })) {
    if (result.kind === 'failure') throw new InputError(result.message);
    recordings.push(result.recording);
  }
  return recordings;
}
