import { existsSync, readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { readSources } from '../../src/core/formats/read';
import { bytesSource } from '../../src/core/formats/source';
import type { Recording } from '../../src/core/recording/recording';
import { madeUpRecording } from '../../support/motion';

const DATA = process.env.KINEMARK_DATA ?? resolve(import.meta.dirname, '../../../shared/data');
export const SIX_ACTIVITIES = resolve(DATA, 'six-activities.zip');

export const hasRealTrials = existsSync(SIX_ACTIVITIES);

/** Three trials of each activity by one person: real ones where the data is at hand, and made-up ones elsewhere. */
export async function walkingAndJumping(): Promise<Record<'walking' | 'jumping', Recording[]>> {
  const real: Recording[] = [];
  if (hasRealTrials) {
    for await (const result of readSources([
      bytesSource(readFileSync(SIX_ACTIVITIES), 'six-activities.zip'),
    ])) {
      if (result.kind === 'recording') real.push(result.recording);
    }
  }
  const trialsOf = (activity: 'walking' | 'jumping') =>
    [7, 8, 9].map((number) =>
      hasRealTrials
        ? real.find(({ name }) => name.startsWith(`${activity}${number}-`))!
        : madeUpRecording(activity, { seconds: 10 + number }),
    );
  return { walking: trialsOf('walking'), jumping: trialsOf('jumping') };
}
