import { AXIS_HEIGHT, baseline, formatNumber, formatTick, scaleOf } from './axes';
import { labelColours } from './colours';
import type { StripsFigure } from './figure';
import { element, legend, shorten, squareSwatch, stack, text, textWidth, tooltip, type Drawing } from './svg';

const [NAME_HEIGHT, STRIP_HEIGHT, ROW_HEIGHT] = [18, 26, 52];

export function drawStrips({ rows }: StripsFigure, width: number): Drawing {
  const spans = rows.flatMap((row) => row.spans);
  const seconds = spans.reduce((last, { end }) => Math.max(last, end), 0) || 1;
  const [unitSeconds, unit] = seconds > 3 * 3600 ? [3600, 'h'] : seconds > 300 ? [60, 'min'] : [1, 's'];
  const x = (time: number) => (time / seconds) * width;
  const colours = labelColours(spans.map(({ label }) => label));

  const strips = rows.map((row, r) => {
    const box = { y: r * ROW_HEIGHT + NAME_HEIGHT, height: STRIP_HEIGHT };
    const stretches = row.spans.map(({ start, end, label }) => {
      const size = Math.max(x(end) - x(start), 0.6);
      const when = `${label}, ${formatNumber(start / unitSeconds)} to ${formatNumber(end / unitSeconds)} ${unit}`;
      const rect = element(
        'rect',
        { x: x(start), width: size, ...box, fill: colours.get(label) },
        tooltip(when),
      );
      const style = {
        'text-anchor': 'middle',
        'font-size': 11,
        'font-weight': 600,
        fill: '#0b0d10',
        'pointer-events': 'none',
      };
      return textWidth(label) + 6 > size
        ? rect
        : rect + text(x(start) + size / 2, box.y + STRIP_HEIGHT / 2, label, style);
    });
    const track = element('rect', { x: 0, width, ...box, fill: 'currentColor', 'fill-opacity': 0.06 });
    return (
      text(0, box.y - 10, shorten(row.name, width)) +
      track +
      element('g', { 'shape-rendering': 'crispEdges' }, stretches.join(''))
    );
  });
  const bottom = rows.length * ROW_HEIGHT;
  const ticks = scaleOf([0, seconds / unitSeconds], Math.max(3, Math.round(width / 75))).ticks.map(
    (tick) => ({ x: x(tick * unitSeconds), name: formatTick(tick) }),
  );
  return stack(
    {
      markup: strips.join('') + baseline(ticks, 0, width, bottom, `Time (${unit})`),
      height: bottom + AXIS_HEIGHT,
    },
    legend(
      [...colours].map(([name, colour]) => ({ name, swatch: squareSwatch(colour) })),
      width,
    ),
  );
}
