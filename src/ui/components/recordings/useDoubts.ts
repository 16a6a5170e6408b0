import { useCallback } from 'react';
import { labelsOf } from '../../../core/recording/recording';
import { doubtsAbout, type Doubt } from '../../../core/study/doubts';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { libraryWorker } from '../../../worker/client';
import { useLoaded } from '../basic/useLoaded';

export const DOUBT_WORDS: Record<Doubt, string> = {
  short: 'Too short',
  gappy: 'Has a gap',
  motionless: 'No motion',
};

export interface Checked {
  entry: RecordingEntry;
  doubts: Doubt[];
}

const movements = new Map<string, number>();
const keyOf = ({ id, samples, trim }: RecordingEntry) => `${id}/${samples}/${trim?.start}/${trim?.end}`;

async function measure(keys: string[]): Promise<void> {
  for (const key of keys.filter((one) => !movements.has(one))) {
    // A trial that cannot be measured is not called motionless. Sending or training it says what is wrong.
    const movement = libraryWorker.call((api) => api.movement(key.split('/')[0])).catch(() => Infinity);
    movements.set(key, await movement);
  }
}

/** Trials with what is doubtful about each, or undefined while their motion is being measured. */
export function useDoubts(entries: readonly RecordingEntry[], wantedSeconds: number): Checked[] | undefined {
  const keys = entries.map(keyOf).join(' ');
  useLoaded(useCallback(() => measure(keys.split(' ').filter(Boolean)), [keys]));
  if (!entries.every((entry) => movements.has(keyOf(entry)))) return undefined;
  return entries.map((entry) => {
    const facts = { ...entry, label: labelsOf(entry).join(' '), movement: movements.get(keyOf(entry))! };
    return { entry, doubts: doubtsAbout(facts, wantedSeconds) };
  });
}
