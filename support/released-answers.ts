import type { Model } from '../src/core/model/model';
import { loadRecognizer } from '../src/core/recognition/recognizer';
import type { Recording } from '../src/core/recording/recording';
import { train } from '../src/core/training/train';
import { exercise } from './exercise';
import { madeUpRecording } from './motion';

const trialOf = (activity: 'walking' | 'running') => madeUpRecording(activity, { seed: 9, seconds: 4 });
const withoutGyro = ({ streams: { acc, gravity }, ...rest }: Recording) => ({
  ...rest,
  streams: { acc, gravity },
});

async function lastWindows(model: Model): Promise<[string, number, number][]> {
  const { predict } = await loadRecognizer(model);
  const trials = [trialOf('walking'), trialOf('running'), withoutGyro(trialOf('walking')), exercise([3])];
  return trials.flatMap((trial) =>
    [true, false].map((live): [string, number, number] => {
      const { label, confidence, novelty } = predict(trial, { live }).windows.at(-1)!;
      return [label, confidence, novelty];
    }),
  );
}

/** A label, a confidence and a novelty for some made-up trials, live and stored: as a model is, and once corrected. */
export async function answersOf(model: Model): Promise<[string, number, number][]> {
  const run = madeUpRecording('running', { seed: 3, seconds: 4 });
  const correction = { ...run, spans: [{ ...run.spans[0], label: 'walking' }] };
  return [...(await lastWindows(model)), ...(await lastWindows(await train([correction], { base: model })))];
}
