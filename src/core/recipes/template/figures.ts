import type { Figure, Series } from '../../charts/figure';
import { range, rounded, toDecimals } from '../../math/arrays';
import { match, type Template } from './templates';
import { POINTS, type Shape } from './shape';

function seriesOf({ swing }: Shape, name: string): Series[] {
  const x = rounded(
    range(POINTS).map((point) => (100 * point) / (POINTS - 1)),
    3,
  );
  return swing.map((axis, i) => ({ name: `${name}, ${'xyz'[i]}`, x, y: toDecimals(axis, 2) }));
}

/** Its series are the motion's three axes, then the template's. */
export function matchFigure(shape: Shape, template: Template, labels: readonly string[]): Figure {
  return {
    kind: 'lines',
    id: 'template-match',
    title: `Match with ${labels[template.target]}`,
    caption: 'The motion and its nearest template, axis by axis, with their pace evened out.',
    xLabel: 'Share of the gesture (%)',
    yLabel: 'Acceleration (m/s²)',
    series: [...seriesOf(shape, 'Motion'), ...seriesOf(template.shape, 'Template')],
  };
}

export function likenessFigure(templates: readonly Template[], labels: string[]): Figure {
  const firsts = labels.map((_, target) => templates.find((template) => template.target === target)!);
  const likeness = ({ shape }: Template) =>
    match(shape, templates, labels.length).distances.map((distance) => Math.max(0, 1 - distance));
  return {
    kind: 'heatmap',
    id: 'gesture-likeness',
    title: 'How alike the gestures are',
    caption:
      "Each gesture's first example beside the nearest template of each. Over 0.7, two are easily confused.",
    xLabel: 'Nearest template',
    yLabel: 'First example',
    rows: labels,
    columns: labels,
    values: firsts.map((first) => toDecimals(likeness(first), 2)),
    scale: 'share',
  };
}
