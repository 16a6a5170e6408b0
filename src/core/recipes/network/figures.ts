import type { Figure } from '../../charts/figure';
import { rounded } from '../../math/arrays';
import type { Balancing } from './balance';

export interface EpochScore {
  loss: number;
  accuracy: number;
}

export interface Epoch {
  training: EpochScore;
  heldOut: EpochScore;
}

export function curveFigures(epochs: readonly Epoch[]): Figure[] {
  const x = epochs.map((_, epoch) => epoch + 1);
  const curve = (measure: keyof EpochScore, name: string, caption: string): Figure => ({
    kind: 'lines',
    id: `${measure}-curve`,
    title: `${name} by epoch`,
    caption,
    xLabel: 'Epoch',
    yLabel: name,
    series: [
      {
        name: 'Training',
        x,
        y: rounded(
          epochs.map(({ training }) => training[measure]),
          4,
        ),
      },
      {
        name: 'Held out',
        x,
        y: rounded(
          epochs.map(({ heldOut }) => heldOut[measure]),
          4,
        ),
      },
    ],
  });
  return [
    curve('loss', 'Loss', 'The weights that are kept are those of the epoch with the lowest held-out loss.'),
    curve(
      'accuracy',
      'Accuracy',
      'A widening gap between the curves means that it is learning the trials by heart.',
    ),
  ];
}

export function balanceFigure({ before, after }: Balancing, labels: string[]): Figure {
  return {
    kind: 'bars',
    id: 'class-distribution',
    title: 'Class distribution',
    caption: 'Training windows of each activity, and what they count for in one epoch after balancing.',
    unit: 'windows',
    categories: labels,
    ofLabels: true,
    series: [
      { name: 'Before', values: before },
      { name: 'After', values: after.map(Math.round) },
    ],
  };
}
