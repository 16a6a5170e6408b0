import { AXIS, element, GRID, MUTED, text, widest, type Drawing } from './svg';

export interface Scale {
  ticks: number[];
  low: number;
  high: number;
}

/** Three figures, with `k` and `M` for large values. */
export function formatNumber(value: number, figures = 3): string {
  const size = Math.abs(value);
  const [divisor, suffix] = size >= 1e6 ? [1e6, 'M'] : size >= 1e4 ? [1e3, 'k'] : [1, ''];
  const shown =
    size >= 100 && size < 1e4 && figures <= 3
      ? Math.round(value)
      : Number((value / divisor).toPrecision(figures));
  return String(shown).replace('-', '−') + suffix;
}

export const formatTick = (tick: number) => formatNumber(tick, 7);

/** A range that holds every finite value, with about `count` ticks at round numbers. */
export function scaleOf(values: Iterable<number>, count: number): Scale {
  let [low, high, whole] = [Infinity, -Infinity, true];
  for (const value of values) {
    if (!Number.isFinite(value)) continue;
    [low, high, whole] = [Math.min(low, value), Math.max(high, value), whole && Number.isInteger(value)];
  }
  if (low > high) [low, high] = [0, 1];
  if (high - low <= 1e-6 * Math.abs(high))
    [low, high] = [low - Math.max(1, Math.abs(low) / 10), high + Math.max(1, Math.abs(high) / 10)];
  const rough = (high - low) / count;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = Math.max(
    [1, 2, 5, 10].find((factor) => factor * power >= 0.8 * rough)! * power,
    whole ? 1 : 0,
  );
  const first = Math.ceil(low / step - 1e-9);
  const ticks = Array.from(
    { length: Math.floor(high / step + 1e-9) - first + 1 },
    (_, i) => (first + i) * step + 0,
  );
  return { ticks, low, high };
}

export interface Frame extends Drawing {
  x(value: number): number;
  y(value: number): number;
}

/** Grid, ticks and titles for a chart of y against x. The y title lies flat above the plot, where it is easy to read. */
export function frame(
  xs: number[],
  ys: number[],
  xLabel: string,
  yLabel: string,
  width: number,
  plotHeight: number,
): Frame {
  const [top, inset] = [26, 7];
  const vertical = scaleOf(ys, Math.round(plotHeight / 36));
  const left = widest(vertical.ticks.map(formatTick)) + 8;
  const horizontal = scaleOf(xs, Math.max(4, Math.round((width - left) / 65)));
  const bottom = top + plotHeight;
  const along = ({ low, high }: Scale, value: number) => (value - low) / (high - low);
  const x = (value: number) => left + inset + along(horizontal, value) * (width - left - inset - 14);
  const y = (value: number) => bottom - inset - along(vertical, value) * (plotHeight - 2 * inset);
  const markup = [
    text(0, 8, yLabel, MUTED),
    ...vertical.ticks.flatMap((tick) => [
      element('line', { x1: left, x2: width, y1: y(tick), y2: y(tick), ...GRID }),
      text(left - 7, y(tick), formatTick(tick), { 'text-anchor': 'end', ...MUTED }),
    ]),
    baseline(
      horizontal.ticks.map((tick) => ({ x: x(tick), name: formatTick(tick) })),
      left,
      width,
      bottom,
      xLabel,
    ),
  ];
  return { markup: markup.join(''), height: bottom + AXIS_HEIGHT, x, y };
}

export const AXIS_HEIGHT = 42;

/** A horizontal axis at `y`, with its ticks and its title beneath. */
export function baseline(
  ticks: { x: number; name: string }[],
  left: number,
  right: number,
  y: number,
  title: string,
): string {
  const centred = { 'text-anchor': 'middle', ...MUTED };
  return [
    element('line', { x1: left, x2: right, y1: y, y2: y, ...AXIS }),
    ...ticks.flatMap(({ x, name }) => [
      element('line', { x1: x, x2: x, y1: y, y2: y + 4, ...AXIS }),
      text(Math.min(Math.max(x, widest([name]) / 2), right - widest([name]) / 2), y + 14, name, centred),
    ]),
    text((left + right) / 2, y + 33, title, centred),
  ].join('');
}
