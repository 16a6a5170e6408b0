/** A piece of work as it travels to another thread: the name of its kind, and plain data. */
export interface Job {
  name: string;
  input: unknown;
}

/** A kind of work that a pool can do. Whoever has the work declares it, and lists it in `jobs/catalog.ts`. */
export interface JobKind<Input, Output> {
  name: string;
  run(input: Input): Output | Promise<Output>;
}

/** Threads that each answer a job with what its kind's `run` returns. */
export interface Pool {
  size: number;
  /** Where memory is short, the most numbers that a thread may be given to learn from. More are learned in turn. */
  mostValues?: number;
  run(job: Job): Promise<unknown>;
  /** Ends the idle threads, which frees all that they hold. The next job starts new ones. */
  rest?(): void;
}

/** Runs jobs of one kind, never more at once than the pool has threads, and returns their results in order. */
export async function runAll<Input, Output>(
  pool: Pool,
  { name }: JobKind<Input, Output>,
  inputs: readonly Input[],
  onDone: (count: number) => void,
): Promise<Output[]> {
  const results: Output[] = [];
  let next = 0;
  let done = 0;
  const work = async (): Promise<void> => {
    while (next < inputs.length) {
      const index = next++;
      results[index] = (await pool.run({ name, input: inputs[index] })) as Output;
      onDone(++done);
    }
  };
  await Promise.all(Array.from({ length: pool.size }, work));
  return results;
}
