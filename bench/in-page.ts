import { evaluate } from '../src/core/evaluation/evaluate';
import { loadRecognizer } from '../src/core/recognition/recognizer';
import { loadStarter } from '../src/core/recognition/starter';
import type { Recording } from '../src/core/recording/recording';
import { sampleAt } from '../src/core/recording/samples';
import { train } from '../src/core/training/train';
import { madeUpRecording } from '../support/motion';

/** What the app's workers do, run on a page's own thread, which is the only one that Chromium can slow down. */

let recordings: Recording[] = [];

/** Takes the recordings as JSON, with plain arrays for the typed ones. */
export function receive(json: string): void {
  const isSignal = (value: unknown): value is number[] =>
    Array.isArray(value) && typeof value[0] === 'number';
  recordings = JSON.parse(json, (_, value: unknown) =>
    isSignal(value) ? Float64Array.from(value) : value,
  ) as Recording[];
}

/** Milliseconds from a cold start. */
export async function training(): Promise<{ trained: number; evaluated: number }> {
  const began = performance.now();
  await train(recordings);
  const trained = performance.now() - began;
  await evaluate(recordings, { figures: true });
  return { trained, evaluated: performance.now() - began };
}

/** Milliseconds for each window of two minutes of motion, with the samples that lead up to it. */
export async function live(): Promise<number> {
  const motion = madeUpRecording('walking', { seconds: 120, rateHz: 60 });
  const samples = Array.from(motion.time, (_, i) => sampleAt(motion, i));
  const run = (await loadRecognizer(await loadStarter())).start();
  let windows = 0;
  const began = performance.now();
  for (const sample of samples) windows += run.push(sample).length;
  return (performance.now() - began) / windows;
}
