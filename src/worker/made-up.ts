import { packSamples } from '../core/recording/samples';
import { simulate } from '../core/recording/simulator';
import { write } from '../platform/storage/database';
import { describeRecording, putRecording } from '../platform/storage/recordings';

const ACTIVITIES = ['standing', 'walking', 'running', 'jumping'] as const;
const PEOPLE = [1, 2, 3];
const [SECONDS, RATE_HZ] = [10, 50];

/** Stores simulated trials, for trying the app where there is no sensor. Doing it twice adds nothing. */
export function addMadeUpTrials(): Promise<number> {
  const recordings = ACTIVITIES.flatMap((label) =>
    PEOPLE.map((person) => {
      const motion = simulate(label, person);
      return {
        ...packSamples(Array.from({ length: SECONDS * RATE_HZ + 1 }, (_, i) => motion(i / RATE_HZ))),
        name: `made-up-${label}-${person}`,
        spans: [{ label, start: 0, end: SECONDS }],
        subject: `Made-up person ${person}`,
        origin: { format: 'simulator' },
      };
    }),
  );
  // The library lists the newest first, and so keeps this order.
  const now = Date.now();
  return write(async (transaction) => {
    for (const [i, recording] of recordings.entries()) {
      const entry = describeRecording(recording, recording.name, 'trial');
      await putRecording(transaction, { ...entry, createdAt: now - i }, recording);
    }
    return recordings.length;
  });
}
