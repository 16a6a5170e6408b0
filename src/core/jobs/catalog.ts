import type { Job } from '../base/pool';

export type { Job, Pool } from '../base/pool';

/** What a thread of a pool does with each job. */
export async function runJob(job: Job): Promise<unknown> {
  if (job.kind === 'fold') return (await import('../evaluation/fold')).runFold(job.input);
  return (await import('../learning/forest/grow')).growTrees(job.input);
}
