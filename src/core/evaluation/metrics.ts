import { filled, sum } from '../math/arrays';
import type { Accuracy, LabelMetrics } from './evaluation';

export interface Tally {
  count: number;
  right: number;
}

const Z_95 = 1.959964;

const ratio = (part: number, whole: number): number => (whole > 0 ? part / whole : 0);

function wilsonInterval(share: number, count: number): Accuracy['interval'] {
  const pull = Z_95 ** 2 / count;
  const centre = (share + pull / 2) / (1 + pull);
  const reach = Math.sqrt(pull * (share * (1 - share) + pull / 4)) / (1 + pull);
  return [Math.max(0, Math.min(share, centre - reach)), Math.min(1, Math.max(share, centre + reach))];
}

/**
 * Errors come in clusters: a trial, or a person, tends to be right or wrong as a whole. The interval is Wilson's, for
 * as many independent cases as would vary as much as the clusters do, and never for fewer than there are clusters.
 */
export function accuracyOf(clusters: readonly Tally[]): Accuracy {
  const count = sum(clusters.map((cluster) => cluster.count));
  const accuracy = ratio(sum(clusters.map((cluster) => cluster.right)), count);
  const squares = sum(clusters.map((cluster) => (cluster.right - accuracy * cluster.count) ** 2));
  const variance = ratio(clusters.length * squares, (clusters.length - 1) * count ** 2);
  const independent = Math.min(count, Math.max(clusters.length, ratio(accuracy * (1 - accuracy), variance)));
  return { count, accuracy, interval: count > 0 ? wilsonInterval(accuracy, independent) : [0, 1] };
}

/** Rows are true labels, and columns are decoded ones. */
export function confusionOf(
  labels: readonly string[],
  pairs: Iterable<{ truth: string; stored: string }>,
): number[][] {
  const confusion = labels.map(() => filled(labels.length, 0));
  for (const { truth, stored } of pairs) confusion[labels.indexOf(truth)][labels.indexOf(stored)]++;
  return confusion;
}

export function labelMetrics(confusion: readonly number[][], label: number): LabelMetrics {
  const hits = confusion[label][label];
  const count = sum(confusion[label]);
  const called = sum(confusion.map((row) => row[label]));
  const others = sum(confusion.map(sum)) - count;
  return {
    sensitivity: ratio(hits, count),
    specificity: 1 - ratio(called - hits, others),
    precision: ratio(hits, called),
    f1: ratio(2 * hits, count + called),
    count,
  };
}
