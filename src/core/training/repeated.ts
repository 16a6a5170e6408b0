import { InputError } from '../base/errors';
import type { Cycle, Model } from '../model/model';
import { recipeInfo } from '../recipes/catalog';
import { titleOf, type Recording } from '../recording/recording';

// Postures do not repeat, shaking is too quick to count, and plain gaits are counted as steps or jumps. "Walking
// lunges" are none of these.
const UNCOUNTED =
  /^(still|standing|sitting|lying|shaking|(walk|run|jog|sprint|hik|march|jump|hop|skip)\w*|.*stairs( up| down)?)$/;

export const mayRepeat = (label: string) => !UNCOUNTED.test(label);

function checkTrueCounts(recordings: readonly Recording[]): void {
  for (const recording of recordings) {
    for (const { repetitions = 2 } of recording.spans) {
      if (!Number.isInteger(repetitions) || repetitions < 2)
        throw new InputError(
          `${titleOf(recording)} has a count of ${repetitions}. Use a whole number from 2 up.`,
        );
    }
  }
}

/** As much of a model as this needs, so that it can come before the rest is learned. */
export type Repeating = Pick<Model, 'recipe' | 'labels' | 'cycles'> & { training: { warnings: string[] } };

/** Gives a model what one repetition is, for each of its activities that repeats. It keeps what a base model knew. */
export async function addCycles(
  model: Repeating,
  recordings: readonly Recording[],
  base?: Model,
): Promise<void> {
  if (recipeInfo(model.recipe).capture === 'burst') return;
  checkTrueCounts(recordings);
  const spans = recordings.flatMap((recording) => recording.spans);
  const told = new Set(spans.flatMap(({ label, repetitions }) => (repetitions ? [label] : [])));
  const labels = model.labels.filter((label) => told.has(label) || mayRepeat(label));
  const learned = labels.length > 0 ? (await import('./cycles/learn')).learnCycles(recordings, labels) : [];
  const among = (cycles: Cycle[], label: string) => cycles.find((cycle) => cycle.label === label);
  const cycles = model.labels.flatMap(
    (label) => among(learned, label) ?? among(base?.cycles ?? [], label) ?? [],
  );
  // Whoever adds an activity may look for its count, and finds an empty list if it does not repeat.
  if (cycles.length > 0 || base || model.cycles) model.cycles = cycles;
  for (const label of labels.filter((label) => told.has(label) && !among(learned, label)))
    model.training.warnings.push(
      `"${label}" was given a count, but nothing in its trials repeats steadily enough to learn.`,
    );
}
