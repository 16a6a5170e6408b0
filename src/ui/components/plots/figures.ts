import type { Figure } from '../../../core/charts/figure';
import { rounded } from '../../../core/math/arrays';

/** A bar for each activity, to be saved. */
export function activityFigure(
  names: Pick<Figure, 'id' | 'title' | 'caption'>,
  unit: string,
  bars: [label: string, value: number][],
): Figure {
  const series = [
    {
      name: names.title,
      values: rounded(
        bars.map(([, value]) => value),
        3,
      ),
    },
  ];
  return { kind: 'bars', ...names, unit, categories: bars.map(([label]) => label), ofLabels: true, series };
}
