import { InputError } from '../base/errors';
import type { OnProgress } from '../base/progress';
import type { Recording } from '../recording/recording';
import type { Entry } from './archive/entry';
import { expand } from './archive/expand';
import { bundle, bytesIn } from './bundles/bundles';
import { tellOfPassedOver } from './bundles/passed-over';
import { peersAmong } from './bundles/peers';
import { readBundle } from './bundles/read-bundle';
import { baseName } from './file-name';
import { isTable } from './file-types/recognise';
import { withDetails } from './manifest/apply';
import { findManifests } from './manifest/find';
import { replacedAmong, withoutRepeats } from './manifest/standing';
import { checkOverrides, type Overrides } from './overrides';
import type { Outcome, ReadResult } from './result';
import type { Source } from './source';

export interface ReadOptions {
  overrides?: Overrides;
  onProgress?: OnProgress;
}

function reporting(entry: Entry, onBytes?: (count: number) => void): Entry {
  let reported = 0;
  async function* chunks() {
    // A file that is gone through again starts again.
    if (reported > 0) onBytes?.(-reported);
    reported = 0;
    for await (const chunk of entry.chunks()) {
      reported += chunk.length;
      onBytes?.(chunk.length);
      yield chunk;
    }
  }
  return { ...entry, chunks };
}

/** One file, or one folder of sensor files. Tasks give the same in any order and on any thread. */
export interface ReadTask {
  path: string;
  bytes: number;
  mayPassOver: boolean;
  /** `inPieces` asks for a `long` result, where the file allows it. */
  run(onBytes?: (count: number) => void, inPieces?: boolean): Promise<Outcome[]>;
}

/** Looks inside zips and sorts out which files belong together. The same sources always give the same tasks. */
export async function planReading(sources: Iterable<Source>, overrides: Overrides = {}): Promise<ReadTask[]> {
  checkOverrides(overrides);
  const expanded: Entry[][] = [];
  for (const source of sources) expanded.push(await expand(source, overrides));
  const { entries, details, unused } = await findManifests(expanded);
  const bundles = bundle(entries);
  const peersOf = peersAmong(bundles, overrides);
  const isReplaced = replacedAmong(details.values());
  const tasks = bundles.map((one): ReadTask => {
    const row = one.files.map(({ entry }) => details.get(entry)).find(Boolean);
    const leftOut = row && isReplaced(row) ? 'its owner recorded it again, and that is read.' : one.leftOut;
    return {
      path: one.path,
      bytes: bytesIn(one),
      mayPassOver:
        Boolean(one.optional ?? leftOut ?? row?.origin.study) ||
        !one.files.every(({ entry }) => isTable(entry)),
      async run(onBytes, inPieces) {
        const files = one.files.map((file) => ({ ...file, entry: reporting(file.entry, onBytes) }));
        // A row is applied to whole recordings.
        const outcomes = await readBundle(
          { ...one, files, leftOut },
          overrides,
          peersOf(one),
          inPieces && !row,
        );
        return row ? withDetails(outcomes, row, overrides) : outcomes;
      },
    };
  });
  if (unused.length === 0) return tasks;
  return [{ path: unused[0].path, bytes: 0, mayPassOver: true, run: async () => unused }, ...tasks];
}

/** The results of some tasks, given their outcomes in order. */
export function resultsOf(
  tasks: readonly ReadTask[],
  outcomes: AsyncIterable<Outcome>,
): AsyncGenerator<ReadResult> {
  return tellOfPassedOver(
    withoutRepeats(outcomes),
    tasks.some(({ mayPassOver }) => mayPassOver),
  );
}

export async function* runTasks(
  tasks: readonly ReadTask[],
  onProgress?: OnProgress,
  piecesAboveBytes = Infinity,
): AsyncGenerator<Outcome> {
  const totalBytes = tasks.reduce((sum, { bytes }) => sum + bytes, 1);
  let bytesBefore = 0;
  for (const { path, bytes, run } of tasks) {
    let bytesDone = bytesBefore;
    const stage = `Reading ${baseName(path)}`;
    yield* await run(
      (count) => onProgress?.({ stage, share: Math.min((bytesDone += count) / totalBytes, 1) }),
      bytes > piecesAboveBytes,
    );
    bytesBefore += bytes;
  }
}

/**
 * Reads files, folders' files and zips, in any mix. Gives the recordings as their files are read, and a failure for
 * each file that could not be; one bad file never stops the rest.
 */
export async function* readSources(
  sources: Iterable<Source>,
  options: ReadOptions = {},
): AsyncGenerator<ReadResult> {
  const tasks = await planReading(sources, options.overrides);
  yield* resultsOf(tasks, runTasks(tasks, options.onProgress));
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
