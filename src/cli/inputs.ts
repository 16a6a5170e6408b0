import { statSync } from 'node:fs';
import type { Overrides } from '../core/formats/overrides';
import {
  allRecordings,
  planReading,
  resultsOf,
  runTasks,
  type ReadOptions,
  type ReadTask,
} from '../core/formats/read';
import type { Outcome, ReadResult } from '../core/formats/result';
import type { Recording } from '../core/recording/recording';
import { collectOften } from './memory';
import type { ThreadPool } from './pool';
import { sourcesOf } from './sources';

const MIB = 2 ** 20;
// Under this, starting threads and warming them up costs more than they save.
const BYTES_WORTH_A_POOL = 48 * MIB;
// Files larger than this are read one at a time, so that two are never in memory together.
const MAX_POOLED_FILE_BYTES = 128 * MIB;
// Under this a file is read whole, which mends its untidy rows better, and costs little memory.
const BYTES_WORTH_PIECES = 48 * MIB;
// Above this, memory matters more than the little time that collecting garbage more often takes.
const BYTES_WORTH_SPARING = 100 * MIB;
const BATCH_BYTES = 4 * MIB;

/** Where each batch of tasks ends. */
function batchEnds(tasks: readonly ReadTask[]): number[] {
  let bytes = 0;
  return tasks.flatMap((task, i) => {
    bytes += task.bytes;
    if (bytes < BATCH_BYTES && i < tasks.length - 1) return [];
    bytes = 0;
    return i + 1;
  });
}

function canBeReadTwice(path: string): boolean {
  try {
    const stats = statSync(path);
    return path !== '-' && (stats.isFile() || stats.isDirectory());
  } catch {
    return false;
  }
}

async function* runOnPool(
  tasks: readonly ReadTask[],
  paths: readonly string[],
  { overrides = {}, onProgress }: ReadOptions,
  pool: ThreadPool,
): AsyncGenerator<Outcome> {
  const ends = batchEnds(tasks);
  const ahead: Promise<unknown>[] = [];
  for (let sent = 0, done = 0; done < ends.length; done++) {
    for (; sent < ends.length && ahead.length < 2 * pool.size; sent++) {
      const batch = pool.run({ kind: 'read', paths, overrides, start: ends[sent - 1] ?? 0, end: ends[sent] });
      // If it fails, that is reported when its turn comes.
      batch.catch(() => undefined);
      ahead.push(batch);
    }
    onProgress?.({ stage: 'Reading', share: done / ends.length });
    yield* (await ahead.shift()) as Outcome[];
  }
}

export interface InputOptions extends ReadOptions {
  /** Asks for a long table's samples a piece at a time. */
  inPieces?: boolean;
}

/** The results for some files, folders and zips, in order. With a pool, a large batch is read on several threads. */
export async function* readInputs(
  paths: readonly string[],
  { overrides = {}, onProgress, inPieces }: InputOptions,
  pool?: ThreadPool,
): AsyncGenerator<ReadResult> {
  const tasks = await planReading(sourcesOf(paths, overrides), overrides);
  const bytes = tasks.reduce((sum, task) => sum + task.bytes, 0);
  const pays =
    tasks.length > 1 &&
    bytes > BYTES_WORTH_A_POOL &&
    tasks.every((task) => task.bytes < (inPieces ? BYTES_WORTH_PIECES : MAX_POOLED_FILE_BYTES));
  const pooled = pool && pool.size > 1 && pays && paths.every(canBeReadTwice);
  if (bytes > BYTES_WORTH_SPARING) collectOften();
  yield* resultsOf(
    tasks,
    pooled
      ? runOnPool(tasks, paths, { overrides, onProgress }, pool)
      : runTasks(tasks, onProgress, inPieces ? BYTES_WORTH_PIECES : Infinity),
  );
}

/** Every recording in some files, folders and zips. Throws at the first that cannot be read. */
export function readRecordings(paths: readonly string[], overrides?: Overrides): Promise<Recording[]> {
  return allRecordings(readInputs(paths, { overrides }));
}
