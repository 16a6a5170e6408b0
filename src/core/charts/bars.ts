import { formatNumber } from './axes';
import { labelColours } from './colours';
import type { BarsFigure } from './figure';
import {
  AXIS,
  element,
  legend,
  MUTED,
  SERIES_COLOURS,
  shorten,
  squareSwatch,
  stack,
  text,
  tooltip,
  widest,
  type Drawing,
} from './svg';

/** Bars lie flat, so that names read across at any width, and each ends in its value, so that no axis is needed. */
export function drawBars({ categories, series, unit, ofLabels }: BarsFigure, width: number): Drawing {
  const withUnit = (value: number) => formatNumber(value) + (unit === '%' || unit === '' ? unit : ` ${unit}`);
  // A long unit is said once, above the bars.
  const [shown, heading] = unit.length > 4 ? [formatNumber, unit] : [withUnit, ''];
  const values = series.flatMap((one) => one.values).filter(Number.isFinite);
  const namesWidth = Math.min(widest(categories), width * 0.48);
  const left = namesWidth + 8;
  const most = values.reduce((a, b) => Math.max(a, b), 0) || 1;
  const length = width - left - widest(values.map((value) => shown(value))) - 7;
  const thickness = series.length > 1 ? 12 : categories.length > 12 ? 13 : 18;
  const groupHeight = series.length * (thickness + 2) + (categories.length > 12 ? 4 : 8);
  const colours = labelColours(ofLabels ? categories : []);
  // Where bars have their activity's colour, series differ in strength: the last is solid.
  const opacityOf = (s: number) =>
    ofLabels ? 0.35 + (0.65 * (s + 1 - Number(series.length > 1))) / Math.max(series.length - 1, 1) : 1;

  const groups = categories.map((category, c) => {
    const bars = series.map(({ name, values: { [c]: value } }, s) => {
      if (!Number.isFinite(value)) return '';
      const y = c * groupHeight + 4 + s * (thickness + 2);
      const size = value > 0 ? Math.max((value / most) * length, 1.5) : 0;
      const fill = colours.get(category) ?? SERIES_COLOURS[s % SERIES_COLOURS.length];
      const bar = { x: left, y, width: size, height: thickness, rx: 2.5, fill, 'fill-opacity': opacityOf(s) };
      return (
        element('rect', bar, tooltip(`${category}, ${name}: ${withUnit(value)}`)) +
        text(left + size + 5, y + thickness / 2, shown(value), MUTED)
      );
    });
    const middle = c * groupHeight + 3 + (series.length * (thickness + 2)) / 2;
    return text(namesWidth, middle, shorten(category, namesWidth), { 'text-anchor': 'end' }) + bars.join('');
  });
  const height = categories.length * groupHeight;
  const keys = series.map(({ name }, s) => ({
    name,
    swatch: element(
      'g',
      { opacity: opacityOf(s) },
      squareSwatch(ofLabels ? 'currentColor' : SERIES_COLOURS[s % SERIES_COLOURS.length]),
    ),
  }));
  return stack(
    { markup: heading && text(left, 8, heading, MUTED), height: heading ? 18 : 0 },
    { markup: groups.join('') + element('line', { x1: left, x2: left, y1: 0, y2: height, ...AXIS }), height },
    legend(series.length > 1 ? keys : [], width),
  );
}
