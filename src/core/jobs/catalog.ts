import type { Job, JobKind } from '../base/pool';

/** Every kind of job, under its name. A thread loads the code of those that it is given, and no other. */
export const JOB_KINDS: Record<string, () => Promise<JobKind<unknown, unknown>>> = {
  fold: async () => (await import('../evaluation/fold')).FOLD_JOB,
  measure: async () => (await import('../training/measure')).MEASURE_JOB,
  trees: async () => (await import('../learning/forest/grow')).TREES_JOB,
  weigh: async () => (await import('../recognition/weigh-job')).WEIGH_JOB,
};

/** What a thread of a pool does with each job. */
export async function runJob({ name, input }: Job): Promise<unknown> {
  if (!(name in JOB_KINDS)) throw new Error(`The job "${name}" is not listed in jobs/catalog.ts.`);
  return (await JOB_KINDS[name]()).run(input);
}
