import type { Job, Pool } from '../core/base/pool';
import { Connection } from './connection';
import type { PoolApi } from './pool.worker';
import poolUrl from './pool.worker.ts?worker&url';

// A phone's slow cores add more heat and memory than speed.
const MOST_WORKERS = 4;

// About half an hour of motion for the default recipe. A worker that learns from twice as much needs over 150 MB.
const MOST_VALUES = 1_200_000;

/** Workers that start when first given a job. Before version 15.5, Safari lets no worker start another. */
export function createPool(): Pool | undefined {
  const size = Math.min(navigator.hardwareConcurrency ?? 1, MOST_WORKERS);
  if (size < 2 || typeof Worker === 'undefined') return undefined;

  const idle = Array.from({ length: size }, () => new Connection<PoolApi>('pool', poolUrl));
  const waiting: ((worker: Connection<PoolApi>) => void)[] = [];
  return {
    size,
    mostValues: MOST_VALUES,
    rest: () => idle.forEach((worker) => worker.end()),
    async run(job: Job) {
      const worker = idle.pop() ?? (await new Promise<Connection<PoolApi>>((take) => waiting.push(take)));
      try {
        return await worker.call((api) => api.runJob(job));
      } finally {
        const next = waiting.shift();
        if (next) next(worker);
        else idle.push(worker);
      }
    },
  };
}
