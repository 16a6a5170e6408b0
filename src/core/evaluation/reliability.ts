import type { Figure } from '../charts/figure';
import { groupBy, rounded } from '../math/arrays';
import { mean } from '../math/statistics';
import { UNKNOWN } from '../recording/labels';
import type { Outcome } from './fold';

/** Whether confidence means what it says. */

export interface Claim {
  confidence: number;
  right: boolean;
}

export interface Band {
  name: string;
  count: number;
  /** The mean of what was claimed, and the share that came true. */
  confidence: number;
  accuracy: number;
}

// Where each band begins, in percent. Most windows are very sure, so the bands narrow toward the top.
const EDGES = [0, 60, 80, 90, 95, 98];

/** Only the bands that have any claims, least sure first. */
export function reliabilityOf(claims: readonly Claim[]): Band[] {
  const bands = groupBy(
    claims,
    ({ confidence }) => EDGES.filter((edge) => 100 * confidence >= edge).length - 1,
  );
  return [...bands]
    .sort(([a], [b]) => a - b)
    .map(([band, own]) => ({
      name: `${EDGES[band]}–${EDGES[band + 1] ?? 100}%`,
      count: own.length,
      confidence: mean(own.map(({ confidence }) => confidence)),
      accuracy: mean(own.map(({ right }) => Number(right))),
    }));
}

/** One chart, or none if every window was unknown. */
export function confidenceFigures(outcomes: readonly Outcome[]): Figure[] {
  const shown = outcomes.flatMap(({ windows }) => windows.filter(({ live }) => live !== UNKNOWN));
  const bands = reliabilityOf(
    shown.map(({ confidence, live, truth }) => ({ confidence, right: live === truth })),
  );
  const percents = (key: 'confidence' | 'accuracy') =>
    rounded(
      bands.map((band) => 100 * band[key]),
      3,
    );
  if (bands.length === 0) return [];
  return [
    {
      kind: 'bars',
      id: 'calibration',
      title: 'Confidence against how often it was right',
      caption:
        'Held-out windows, by how sure their live label was, with their number in brackets. Confidence can be trusted where the two bars match.',
      unit: '%',
      categories: bands.map(({ name, count }) => `${name} (${count})`),
      ofLabels: false,
      series: [
        { name: 'Confidence', values: percents('confidence') },
        { name: 'Right', values: percents('accuracy') },
      ],
    },
  ];
}
