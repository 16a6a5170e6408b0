import { parentPort } from 'node:worker_threads';
import { isInputError } from '../core/base/errors';
import type { Job } from '../core/base/pool';
import type { Overrides } from '../core/formats/overrides';
import { planReading, type ReadTask } from '../core/formats/read';
import type { Outcome } from '../core/formats/result';
import { runJob } from '../core/jobs/catalog';
import { sourcesOf } from './sources';

/** The tasks from `start` to `end` among those that `paths` give. Each thread plans them once for itself. */
interface ReadRequest {
  kind: 'read';
  paths: readonly string[];
  overrides: Overrides;
  start: number;
  end: number;
}

export type Request = Job | ReadRequest;
export type Reply = { value: unknown } | { message: string; byUser: boolean };

let plan: { key: string; tasks: ReadTask[] } | undefined;

async function read({ paths, overrides, start, end }: ReadRequest): Promise<Outcome[]> {
  const key = JSON.stringify([paths, overrides]);
  if (plan?.key !== key) plan = { key, tasks: await planReading(sourcesOf(paths, overrides), overrides) };
  const results: Outcome[][] = [];
  for (const task of plan.tasks.slice(start, end)) results.push(await task.run());
  return results.flat();
}

function buffersIn(results: Outcome[]): ArrayBuffer[] {
  const columns = results.flatMap((result) =>
    result.kind === 'recording'
      ? [result.recording.time, ...Object.values(result.recording.streams).flat()]
      : [],
  );
  return [...new Set(columns.map(({ buffer }) => buffer as ArrayBuffer))];
}

const port = parentPort!;

port.on('message', async (request: Request) => {
  try {
    if (!('kind' in request)) return port.postMessage({ value: await runJob(request) } satisfies Reply);
    const value = await read(request);
    port.postMessage({ value } satisfies Reply, buffersIn(value));
  } catch (error) {
    port.postMessage({
      message: error instanceof Error ? error.message : String(error),
      byUser: isInputError(error),
    } satisfies Reply);
  }
});
