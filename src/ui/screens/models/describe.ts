import { percent } from '../../../core/base/wording';
import type { Evaluation } from '../../../core/evaluation/evaluation';
import { methodOf } from '../../../core/evaluation/report/tables';
import { recipeInfo } from '../../../core/recipes/catalog';
import type { ModelEntry, Scores } from '../../../platform/storage/entries';
import { dateAndTime, grouped } from '../../format';
import { STARTER } from '../../stores/library';

export function describeModel(model: ModelEntry): string {
  if (model === STARTER) return 'Comes with the app, and learns all that you teach';
  return `${recipeInfo(model.recipe).title} · ${model.plan ? '' : 'imported · '}${dateAndTime(model.createdAt)}`;
}

/** A report says "subject", as its readers do. */
export const plainMethodOf = (evaluation: Evaluation) => methodOf(evaluation).replace('subject', 'person');

/** `65 of 68`. */
export const trialsRight = ({ trials }: Evaluation) =>
  `${grouped(Math.round(trials.accuracy * trials.count))} of ${grouped(trials.count)}`;

/** Random windows overlap those that were trained on, so any other test of a model comes before one of those. */
export const fairest = (all: readonly Scores[]) =>
  all.find(({ evaluation }) => evaluation.split !== 'window') ?? all.at(0);

export function describeScore({ evaluation }: Scores): string {
  if (evaluation.split === 'window')
    return `${percent(evaluation.windows.accuracy)} of random windows, which flatters`;
  return `${trialsRight(evaluation)} trials right`;
}
