import * as v from 'valibot';
import { SPLITS } from '../../core/evaluation/evaluation';
import { FigureSchema } from '../../core/model/figure-schema';
import { finite, numbers } from '../../core/model/schemas';
import { RECIPES } from '../../core/recipes/catalog';
import type { Scores } from '../../platform/storage/entries';
import { moment } from './manifest';

const text = v.string();
const texts = v.array(text);
const accuracy = { count: finite, accuracy: finite, interval: numbers(2) };

/** Unlike a record, this also looks under a label such as `__proto__`. */
const byName = (item: v.GenericSchema) =>
  v.custom((input) => input instanceof Object && Object.values(input).every((value) => v.is(item, value)));

const EvaluationSchema = v.object({
  recipe: v.picklist(RECIPES.map(({ name }) => name)),
  settings: byName(v.union([finite, text])),
  split: v.picklist([...SPLITS, 'test']),
  folds: finite,
  labels: texts,
  confusion: v.array(numbers()),
  windows: v.object({ ...accuracy, macroF1: finite, unknownShare: finite }),
  live: v.object(accuracy),
  trials: v.object({ ...accuracy, majorityAccuracy: finite }),
  perLabel: byName(
    v.object({ sensitivity: finite, specificity: finite, precision: finite, f1: finite, count: finite }),
  ),
  perSubject: byName(v.object({ count: finite, accuracy: finite })),
  verdicts: v.array(
    v.object({
      recording: finite,
      name: text,
      truth: text,
      predicted: text,
      windows: finite,
      accuracy: finite,
      right: v.boolean(),
    }),
  ),
  findings: v.array(v.object({ kind: text, message: text, recordings: numbers() })),
  advice: text,
  warnings: texts,
  figures: v.array(FigureSchema),
  sequence: v.optional(
    v.array(
      v.object({
        recording: finite,
        start: finite,
        end: finite,
        windows: finite,
        truth: text,
        decoded: text,
        live: text,
      }),
    ),
  ),
});

const ScoresSchema = v.array(
  v.object({ evaluation: EvaluationSchema, recordingIds: texts, testIds: texts, scoredAt: moment }),
);

export const areScores = (value: unknown): value is Scores[] => v.is(ScoresSchema, value);

/** Leaves out any chart that could not be read back, as of absurd readings, since it would spoil the whole backup. */
export function writeScores(all: readonly Scores[]): string {
  const readable = all.map(({ evaluation, ...rest }) => ({
    evaluation: { ...evaluation, figures: evaluation.figures.filter((figure) => v.is(FigureSchema, figure)) },
    ...rest,
  }));
  return JSON.stringify(readable);
}

/** Every scoring that either list has, the latest first. */
export function mergeScores(a: readonly Scores[], b: readonly Scores[]): Scores[] {
  const byTime = new Map([...a, ...b].map((scores) => [scores.scoredAt, scores]));
  return [...byTime.values()].sort((x, y) => y.scoredAt - x.scoredAt);
}
