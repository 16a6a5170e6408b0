import { expect, test } from 'vitest';
import { JOB_KINDS, runJob } from './catalog';

test.each(Object.keys(JOB_KINDS))('the job %s is listed under its own name', async (name) => {
  expect((await JOB_KINDS[name]()).name).toBe(name);
});

test('a job that is not listed says where to list it', async () => {
  await expect(runJob({ name: 'knit', input: null })).rejects.toThrow(
    '"knit" is not listed in jobs/catalog.ts',
  );
});
