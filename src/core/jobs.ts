import type { Job } from './pool';

export type { Job, Pool } from './pool';

/** What a thread of a pool does with each job. */
export async function runJob(job: Job): Promise<unknown> {
  if (job.kind === 'fold') return (await import('./evaluation/fold')).runFold(job.input);
  return (await import('./models/forest/grow')).growTrees(job.input);
}
