import { frame, type Frame } from './axes';
import { labelColours } from './colours';
import type { LinesFigure, ScatterFigure, Series } from './figure';
import { element, legend, pixels, SERIES_COLOURS, stack, tooltip, type Drawing } from './svg';

// So that colour never tells series apart alone.
const DASHES = [undefined, '7 4', '1 4', '9 4 1 4', '3 4', '13 4'];
const MARKS = [
  'm-2.8 0a2.8 2.8 0 1 0 5.6 0a2.8 2.8 0 1 0-5.6 0',
  'm-2.5-2.5h5v5h-5z',
  'm0-3.4l3.3 5.8h-6.6z',
  'm0-3.5l3.5 3.5l-3.5 3.5l-3.5-3.5z',
  'm0 3.4l-3.3-5.8h6.6z',
  'm-1-3.4h2v2.4h2.4v2h-2.4v2.4h-2v-2.4h-2.4v-2h2.4z',
];

function coloursOf(series: readonly Series[]): string[] {
  const colours = labelColours(series.flatMap(({ label }) => label ?? []));
  return series.map(({ label }, i) =>
    label === undefined ? SERIES_COLOURS[i % SERIES_COLOURS.length] : colours.get(label)!,
  );
}

function frameOf(
  { series, xLabel, yLabel }: LinesFigure | ScatterFigure,
  width: number,
  plotHeight: number,
): Frame {
  const [xs, ys] = [series.flatMap(({ x }) => x), series.flatMap(({ y }) => y)];
  return frame(xs, ys, xLabel, yLabel, width, plotHeight);
}

function pointsOf({ x, y }: Series, plot: Frame): string[] {
  return x.flatMap((value, i) =>
    Number.isFinite(value + y[i]) ? `${pixels(plot.x(value))} ${pixels(plot.y(y[i]))}` : [],
  );
}

const needsLegend = (series: readonly Series[]) => series.length > 1 || series[0]?.label !== undefined;

export function drawLines(figure: LinesFigure, width: number): Drawing {
  const plot = frameOf(figure, width, Math.min(Math.max(width * 0.42, 160), 240));
  const colours = coloursOf(figure.series);
  const lines = figure.series.map((series, i) => {
    const points = pointsOf(series, plot);
    const pen = {
      fill: 'none',
      stroke: colours[i],
      'stroke-width': points.length > 300 ? 1.25 : 2,
      'stroke-dasharray': DASHES[i % DASHES.length],
    };
    const line = element(
      'path',
      { d: points.length > 0 ? `M${points.join('L')}` : '', ...pen },
      tooltip(series.name),
    );
    const dots =
      points.length > 12
        ? ''
        : element('path', { d: points.map((point) => `M${point}${MARKS[0]}`).join(''), fill: colours[i] });
    return {
      markup: line + dots,
      name: series.name,
      swatch: element('path', { d: 'M-8 0h17', ...pen, 'stroke-width': 2 }),
    };
  });
  const markup = plot.markup + lines.map((line) => line.markup).join('');
  return stack({ markup, height: plot.height }, legend(needsLegend(figure.series) ? lines : [], width));
}

export function drawScatter(figure: ScatterFigure, width: number): Drawing {
  const plot = frameOf(figure, width, Math.min(width * 0.75, 340));
  const colours = coloursOf(figure.series);
  const clouds = figure.series.map((series, i) => {
    const mark = MARKS[i % MARKS.length];
    // Marks that overlap within one path do not darken each other, so each cloud is drawn in a few layers.
    const layers = [0, 1, 2].map((layer) => pointsOf(series, plot).filter((_, point) => point % 3 === layer));
    const paths = layers.map((points) =>
      element('path', { d: points.map((point) => `M${point}${mark}`).join('') }),
    );
    return {
      markup: element('g', { fill: colours[i], 'fill-opacity': 0.55 }, tooltip(series.name) + paths.join('')),
      name: series.name,
      swatch: element('path', { d: `M0 0${mark}`, fill: colours[i], transform: 'scale(1.6)' }),
    };
  });
  const markup = plot.markup + clouds.map((cloud) => cloud.markup).join('');
  return stack({ markup, height: plot.height }, legend(needsLegend(figure.series) ? clouds : [], width));
}
