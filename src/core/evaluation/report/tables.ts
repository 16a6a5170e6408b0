import { percent } from '../../base/wording';
import { UNKNOWN } from '../../recording/labels';
import type { Accuracy, Evaluation } from '../evaluation';

/** A share is shown as a percentage, and written to CSV from 0 to 1. */
export type ReportCell = string | number | { share: number };

export interface ReportTable {
  id: string;
  title: string;
  headings: string[];
  rows: ReportCell[][];
}

export const showCell = (cell: ReportCell): string =>
  typeof cell === 'object'
    ? percent(cell.share)
    : typeof cell === 'number'
      ? cell.toLocaleString('en-US')
      : cell;

/** How the data was held out, in words. */
export function methodOf({ split, folds }: Pick<Evaluation, 'split' | 'folds'>): string {
  if (split === 'test') return 'a separate test set';
  if (split === 'model') return 'the recordings given, with no training';
  return folds === 1 ? `one split by ${split}` : `${folds} folds by ${split}`;
}

/** The three ways of counting what was right. */
export function scoresOf({ windows, live, trials }: Evaluation): (Accuracy & { name: string })[] {
  return [
    { ...windows, name: 'Windows' },
    { ...live, name: 'Windows, live' },
    { ...trials, name: 'Trials' },
  ];
}

const shares = (...values: number[]) => values.map((share) => ({ share }));

export function tablesOf(evaluation: Evaluation): Record<
  'accuracy' | 'labels' | 'confusion' | 'subjects' | 'recordings',
  ReportTable
> & {
  minutes?: ReportTable;
} {
  const { labels, confusion, perLabel, perSubject, verdicts, minutes } = evaluation;
  const all = evaluation.windows.count;
  return {
    accuracy: {
      id: 'accuracy',
      title: 'Accuracy',
      headings: ['Scored by', 'Count', 'Right', '95% from', '95% to'],
      rows: scoresOf(evaluation).map(({ name, count, accuracy, interval }) => [
        name,
        count,
        ...shares(accuracy, ...interval),
      ]),
    },
    labels: {
      id: 'per-label',
      title: 'Each label',
      headings: ['Label', 'Windows', 'Sensitivity', 'Specificity', 'Precision', 'F1', 'Accuracy'],
      rows: Object.entries(perLabel).map(([label, { count, sensitivity, specificity, precision, f1 }]) => [
        label,
        count,
        // Its accuracy is of telling it from all the others.
        ...shares(
          sensitivity,
          specificity,
          precision,
          f1,
          (count * sensitivity + (all - count) * specificity) / all,
        ),
      ]),
    },
    confusion: {
      id: 'confusion',
      title: 'Confusion',
      headings: ['True \\ decoded', ...labels],
      rows: confusion.flatMap((row, i) => (labels[i] === UNKNOWN ? [] : [[labels[i], ...row]])),
    },
    subjects: {
      id: 'per-subject',
      title: 'Each subject',
      headings: ['Subject', 'Windows', 'Right'],
      rows: Object.entries(perSubject).map(([subject, { count, accuracy }]) => [
        subject,
        count,
        ...shares(accuracy),
      ]),
    },
    ...(minutes && {
      minutes: {
        id: 'minutes',
        title: 'Minutes of each activity',
        headings: ['Subject', 'Label', 'True minutes', 'Predicted minutes'],
        rows: minutes.map(({ subject, label, trueMinutes, predictedMinutes }) => [
          subject ?? '',
          label,
          ...[trueMinutes, predictedMinutes].map((value) => Number(value.toFixed(2))),
        ]),
      },
    }),
    recordings: {
      id: 'per-recording',
      title: 'Each recording, worst first',
      headings: ['Recording', 'True', 'Decoded', 'Verdict', 'Windows', 'Right'],
      rows: verdicts
        .toSorted((a, b) => Number(a.right) - Number(b.right) || a.accuracy - b.accuracy)
        .map(({ name, truth, predicted, right, windows, accuracy }) => [
          name,
          truth,
          predicted,
          right ? 'right' : 'wrong',
          windows,
          ...shares(accuracy),
        ]),
    },
  };
}
