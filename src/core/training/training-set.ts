import { InputError } from '../base/errors';
import { LIMITS } from '../base/limits';
import type { Example, TrainingSet } from '../model/recipe';
import { labelCounts } from './labels';
import type { Plan } from './plan';
import type { Trial } from './trials';

/** The labelled frames. Labels are sorted, after those of any base model. */
export function trainingSetOf(trials: readonly Trial[], { streams, base }: Plan): TrainingSet {
  const own = labelCounts(trials).map(([label]) => label);
  const labels = [...new Set([...(base?.labels ?? []), ...own.sort()])];
  if (labels.length > LIMITS.labels) {
    throw new InputError(
      `The recordings have ${labels.length} labels; the limit for a model is ${LIMITS.labels}.`,
    );
  }
  const examples: Example[] = [];
  let run = 0;
  trials.forEach(({ frames, labels: frameLabels, subject }, trial) => {
    frames.forEach(({ start, end, values, run: ownRun }, i) => {
      if (ownRun !== frames[i - 1]?.run) run++;
      const label = frameLabels[i];
      if (label !== null)
        examples.push({ start, end, run, values, target: labels.indexOf(label), trial, subject });
    });
  });
  return { labels, streams, examples };
}
