import { InputError, isInputError } from '../base/errors';
import { LIMITS } from '../base/limits';
import type { OnProgress } from '../base/progress';
import { counted } from '../base/wording';
import { gapsOf, LOW_RATE_HZ, rateHzOf, type Recording } from '../recording/recording';
import type { Entry } from './archive/entry';
import { expand } from './archive/expand';
import { baseName } from './file-name';
import { Notes } from './notes';
import type { Overrides } from './overrides';
import { bundle, type Bundle } from './readers/bundles';
import { namesOf } from './readers/names';
import { parseBundle, UnrelatedFiles } from './readers/parse-bundle';
import type { ReadFailure, ReadResult } from './result';
import { trialsOf } from './signal/trials';
import type { Source } from './source';
import { NotMotionError } from './table/layout';

export interface ReadOptions {
  overrides?: Overrides;
  onProgress?: OnProgress;
}

function warningsOn(recording: Recording): string[] {
  const [rateHz, gaps] = [rateHzOf(recording), gapsOf(recording).length];
  if (rateHz === 0)
    return ['No two samples are within half a second of each other, so this is not continuous motion.'];
  return [
    ...(rateHz < LOW_RATE_HZ
      ? [`The rate is only ${rateHz.toFixed(1)} Hz. Under ${LOW_RATE_HZ} Hz, quick motion is lost.`]
      : []),
    ...(gaps > 0 ? [`It has ${counted(gaps, 'gap')} of over half a second.`] : []),
  ];
}

function failureOf(path: string, error: unknown, notes: Notes): ReadFailure {
  const detail = error instanceof Error ? error.message : String(error);
  const cause =
    error instanceof RangeError
      ? 'there is not enough memory to hold it.'
      : `it could not be read (${detail}).`;
  const message = !isInputError(error)
    ? `${path}: ${cause}`
    : detail.startsWith(path)
      ? detail
      : `${path}: ${detail}`;
  return { kind: 'failure', path, message, ...(notes.columns && { columns: notes.columns }) };
}

async function readBundle(files: Bundle, overrides: Overrides): Promise<ReadResult[]> {
  const notes = new Notes();
  try {
    const parsed = await parseBundle(files, overrides, notes);
    const trials = trialsOf(parsed, { path: files.path, ...namesOf(files) }, overrides, notes);
    return trials.map((trial, i) => ({
      kind: 'recording',
      ...trial,
      decisions: notes.decisions,
      warnings: [...(i === 0 ? notes.warnings : []), ...warningsOn(trial.recording)],
      columns: notes.columns!,
    }));
  } catch (error) {
    if (error instanceof UnrelatedFiles) {
      const results: ReadResult[][] = [];
      for (const file of files.files)
        results.push(await readBundle({ path: file.entry.path, files: [file], optional: false }, overrides));
      return results.flat();
    }
    const passedOver = files.optional && (error instanceof NotMotionError || files.files[0].entry.size === 0);
    return passedOver ? [] : [failureOf(files.path, error, notes)];
  }
}

function reporting(entry: Entry, onBytes?: (count: number) => void): Entry {
  async function* chunks() {
    for await (const chunk of entry.chunks()) {
      onBytes?.(chunk.length);
      yield chunk;
    }
  }
  return { ...entry, chunks };
}

/** One file, or one folder of sensor files. Each can be read without the others, in any order and on any thread. */
export interface ReadTask {
  path: string;
  bytes: number;
  run(onBytes?: (count: number) => void): Promise<ReadResult[]>;
}

/** Looks inside zips and sorts out which files belong together. The same sources always give the same tasks. */
export async function planReading(sources: Iterable<Source>, overrides: Overrides = {}): Promise<ReadTask[]> {
  if (overrides.rateHz !== undefined && !(overrides.rateHz > 0 && overrides.rateHz <= LIMITS.rateHz)) {
    throw new InputError(
      `The sample rate must be above 0 and at most ${LIMITS.rateHz} Hz, which is the limit.`,
    );
  }
  const expanded: Entry[][] = [];
  for (const source of sources) expanded.push(await expand(source));
  return bundle(expanded.flat()).map(({ files, ...rest }) => ({
    path: rest.path,
    bytes: files.reduce((sum, { entry }) => sum + entry.size, 0),
    run: (onBytes) =>
      readBundle(
        { ...rest, files: files.map((file) => ({ ...file, entry: reporting(file.entry, onBytes) })) },
        overrides,
      ),
  }));
}

export async function* runTasks(
  tasks: readonly ReadTask[],
  onProgress?: OnProgress,
): AsyncGenerator<ReadResult> {
  const totalBytes = tasks.reduce((sum, { bytes }) => sum + bytes, 1);
  let bytesBefore = 0;
  for (const { path, bytes, run } of tasks) {
    let bytesDone = bytesBefore;
    const stage = `Reading ${baseName(path)}`;
    yield* await run((count) =>
      onProgress?.({ stage, share: Math.min((bytesDone += count) / totalBytes, 1) }),
    );
    bytesBefore += bytes;
  }
}

/**
 * Reads files, folders' files and zips, in any mix. Gives each recording as soon as its file has been read, and a
 * failure for each file that could not be; one bad file never stops the rest.
 */
export async function* readSources(
  sources: Iterable<Source>,
  options: ReadOptions = {},
): AsyncGenerator<ReadResult> {
  yield* runTasks(await planReading(sources, options.overrides), options.onProgress);
}

/** For callers that want all the recordings or none. */
export async function allRecordings(results: AsyncIterable<ReadResult>): Promise<Recording[]> {
  const recordings: Recording[] = [];
  for await (const result of results) {
    if (result.kind === 'failure') throw new InputError(result.message);
    recordings.push(result.recording);
  }
  return recordings;
}
