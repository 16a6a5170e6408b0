import { secondsOf, type Recording } from '../src/core/recording/recording';
import { packSamples } from '../src/core/recording/samples';
import { simulate, type Simulated } from '../src/core/recording/simulator';

export interface MadeUpOptions {
  seconds?: number;
  rateHz?: number;
  seed?: number;
  subject?: string | null;
  name?: string;
}

/** One labelled trial of simulated motion, for tests. */
export function madeUpRecording(activity: Simulated, options: MadeUpOptions = {}): Recording {
  const { seconds = 10, rateHz = 100, seed = 1, subject = null, name = `${activity}-${seed}.csv` } = options;
  const motion = simulate(activity, seed);
  const samples = packSamples(
    Array.from({ length: Math.round(seconds * rateHz) + 1 }, (_, i) => motion(i / rateHz)),
  );
  const spans = [{ start: 0, end: secondsOf(samples), label: activity }];
  return { name, ...samples, spans, subject, origin: { format: 'simulator' } };
}

/** `count` trials of each activity, each by another made-up person. */
export function madeUpTrials(
  activities: readonly Simulated[],
  count: number,
  options: MadeUpOptions = {},
): Recording[] {
  return activities.flatMap((activity) =>
    Array.from({ length: count }, (_, i) =>
      madeUpRecording(activity, { subject: `person-${i + 1}`, ...options, seed: (options.seed ?? 1) + i }),
    ),
  );
}
