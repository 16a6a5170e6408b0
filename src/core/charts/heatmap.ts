import { formatNumber } from './axes';
import type { HeatmapFigure } from './figure';
import {
  element,
  MUTED,
  pixels,
  shorten,
  space,
  stack,
  text,
  textWidth,
  tooltip,
  widest,
  type Drawing,
} from './svg';

// Dark enough for white figures, and laid on with opacity, so that an empty cell is the page's own colour.
const [BLUE, ORANGE] = ['#2563d9', '#c2500a'];
const LINE_HEIGHT = 13;
const CELL_FONT_SIZE = 11;

/** From -1 to 1, for each cell. */
function shadesOf({ values, scale }: HeatmapFigure): { shades: number[][]; extreme: number } {
  const extreme =
    scale === 'signed'
      ? values.flat().reduce((most, value) => Math.max(most, Math.abs(value) || 0), 0) || 1
      : 1;
  const shades = values.map((row) => {
    const full = scale === 'count' ? row.reduce((sum, value) => sum + value, 0) || 1 : extreme;
    return row.map((value) => Math.max(-1, Math.min(value / full || 0, 1)));
  });
  return { shades, extreme };
}

// The power lifts small shares, which are the mistakes that a reader is looking for.
const opacityOf = (shade: number, scale: HeatmapFigure['scale']) =>
  Math.abs(shade) ** (scale === 'signed' ? 1 : 0.6);

function paint(shade: number, scale: HeatmapFigure['scale']) {
  const opacity = opacityOf(shade, scale);
  if (opacity < 0.02) return { fill: 'currentColor', 'fill-opacity': 0.05 };
  return { fill: scale === 'signed' && shade > 0 ? ORANGE : BLUE, 'fill-opacity': Math.max(opacity, 0.1) };
}

function cellText(value: number, scale: HeatmapFigure['scale']): string {
  if (scale === 'signed') return (Math.abs(value) < 0.05 ? 0 : value).toFixed(1).replace('-', '−');
  if (scale === 'count') return value === 0 ? '' : formatNumber(value);
  return value < 0.0005 ? '' : value.toFixed(value < 0.01 ? 3 : 2).replace(/^0/, '');
}

function columnNames(names: string[], left: number, cellWidth: number): Drawing {
  const x = (column: number) => left + (column + 0.5) * cellWidth;
  if (widest(names) <= cellWidth - 3) {
    return {
      markup: names.map((name, i) => text(x(i), 12, name, { 'text-anchor': 'middle' })).join(''),
      height: 22,
    };
  }
  const degrees = cellWidth < 20 ? 90 : 45;
  const every = Math.ceil(LINE_HEIGHT / cellWidth);
  const shown = names.map((name, i) => shorten(name, degrees === 90 ? 100 : Math.min(110, x(i) * 1.35)));
  const markup = shown.map((name, i) => {
    const transform = `translate(${pixels(x(i) + (degrees === 90 ? 0 : 2))} 8) rotate(-${degrees})`;
    return i % every === 0 ? text(0, 0, name, { transform, 'text-anchor': 'end' }) : '';
  });
  return { markup: markup.join(''), height: widest(shown) * Math.sin((degrees * Math.PI) / 180) + 14 };
}

function colourKey({ scale }: HeatmapFigure, extreme: number, centre: number): Drawing {
  const [steps, stepWidth] = [11, 11];
  const left = Math.max(centre - (steps * stepWidth) / 2, 36);
  const signed = scale === 'signed';
  const swatches = Array.from({ length: steps }, (_, i) => {
    const share = i / (steps - 1);
    return element('rect', {
      x: left + i * stepWidth,
      y: 9,
      width: stepWidth - 1,
      height: 10,
      rx: 1,
      ...paint(signed ? 2 * share - 1 : share, scale),
    });
  });
  const [low, high] = signed ? [formatNumber(-extreme, 2), `+${formatNumber(extreme, 2)}`] : ['0', '100%'];
  const ends =
    text(left - 6, 14, low, { 'text-anchor': 'end', ...MUTED }) +
    text(left + steps * stepWidth + 5, 14, high, MUTED);
  return { markup: swatches.join('') + ends, height: 24 };
}

export function drawHeatmap(figure: HeatmapFigure, width: number): Drawing {
  const { rows, columns, values, scale } = figure;
  const { shades, extreme } = shadesOf(figure);
  const namesWidth = Math.min(
    widest(rows),
    Math.max(width * 0.3, Math.min(width * 0.52, width - 34 * columns.length)),
  );
  const left = namesWidth + 8;
  const cellWidth = Math.min((width - left) / Math.max(columns.length, 1), 110);
  const cellHeight = Math.max(LINE_HEIGHT + 1, Math.min(cellWidth, rows.length > 12 ? 21 : 38));
  const gap = cellWidth > 14 ? 2 : 0.5;
  const texts = values.map((row) => row.map((value) => cellText(value, scale)));
  const numbered = texts.flat().every((content) => textWidth(content, CELL_FONT_SIZE) <= cellWidth - gap);

  const grid = rows.map((row, r) => {
    const y = r * cellHeight;
    const cells = columns.map((column, c) => {
      const box = {
        x: left + c * cellWidth,
        y,
        width: cellWidth - gap,
        height: cellHeight - gap,
        rx: gap * 1.5,
      };
      const cell = element(
        'rect',
        { ...box, ...paint(shades[r][c], scale) },
        tooltip(`${row}, ${column}: ${formatNumber(values[r][c], 5)}`),
      );
      if (!numbered || texts[r][c] === '') return cell;
      const strong = opacityOf(shades[r][c], scale) > 0.78;
      const style = {
        'text-anchor': 'middle',
        'font-size': CELL_FONT_SIZE,
        'pointer-events': 'none',
        ...(strong && { fill: '#fff', 'font-weight': 600 }),
      };
      return cell + text(box.x + box.width / 2, y + box.height / 2, texts[r][c], style);
    });
    return (
      text(namesWidth, y + (cellHeight - gap) / 2, shorten(row, namesWidth), { 'text-anchor': 'end' }) +
      cells.join('')
    );
  });
  const centre = left + (cellWidth * columns.length) / 2;
  return stack(
    {
      markup: text(Math.max(namesWidth, textWidth(figure.yLabel)), 8, figure.yLabel, {
        'text-anchor': 'end',
        ...MUTED,
      }),
      height: 20,
    },
    { markup: grid.join(''), height: rows.length * cellHeight },
    columnNames(columns, left - gap / 2, cellWidth),
    { markup: text(centre, 10, figure.xLabel, { 'text-anchor': 'middle', ...MUTED }), height: 20 },
    numbered ? space(0) : colourKey(figure, extreme, centre),
  );
}
