import { groupBy, range } from '../../math/arrays';
import type { Example } from '../../model/recipe';

const ENOUGH_SUBJECTS = 3;

/**
 * Parts a training set, for what must be measured on data that was not trained on. It holds out people where there
 * are enough, else whole trials, and stretches of time only for a label that has one trial.
 */
export function innerFolds(examples: readonly Example[], count: number): Int32Array {
  const subjects = [...new Set(examples.map((example) => example.subject))];
  const folds = new Int32Array(examples.length);
  for (const places of groupBy(range(examples.length), (i) => examples[i].target).values()) {
    const trials = new Map(
      [...new Set(places.map((i) => examples[i].trial))].map((trial, place) => [trial, place]),
    );
    const bySubject = (i: number) => subjects.indexOf(examples[i].subject) % count;
    const manySubjects = subjects.length >= ENOUGH_SUBJECTS && new Set(places.map(bySubject)).size > 1;
    places.forEach((i, place) => {
      if (manySubjects) folds[i] = bySubject(i);
      else if (trials.size > 1) folds[i] = trials.get(examples[i].trial)! % count;
      else folds[i] = Math.floor((place * count) / places.length);
    });
  }
  return folds;
}
