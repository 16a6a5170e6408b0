import type { FoldJob, FoldResult } from '../evaluation/fold';
import type { GroveJob, GrownTree } from '../learning/forest/grow';

interface Kinds {
  fold: { input: FoldJob; output: FoldResult };
  trees: { input: GroveJob; output: GrownTree[] };
}

/** A piece of work that can be sent to another thread. */
export type Job = { [Kind in keyof Kinds]: { kind: Kind; input: Kinds[Kind]['input'] } }[keyof Kinds];

/** Threads that each answer a job with `runJob`. */
export interface Pool {
  size: number;
  run(job: Job): Promise<unknown>;
}

/** Runs jobs of one kind, never more at once than the pool has threads, and returns their results in order. */
export async function runAll<Kind extends keyof Kinds>(
  pool: Pool,
  kind: Kind,
  inputs: readonly Kinds[Kind]['input'][],
  onDone: (count: number) => void,
): Promise<Kinds[Kind]['output'][]> {
  const results: Kinds[Kind]['output'][] = [];
  let next = 0;
  let done = 0;
  const work = async (): Promise<void> => {
    while (next < inputs.length) {
      const index = next++;
      results[index] = (await pool.run({ kind, input: inputs[index] } as Job)) as Kinds[Kind]['output'];
      onDone(++done);
    }
  };
  await Promise.all(Array.from({ length: pool.size }, work));
  return results;
}
