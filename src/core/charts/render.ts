import { drawBars } from './bars';
import type { Figure } from './figure';
import { drawHeatmap } from './heatmap';
import { drawLines, drawScatter } from './series';
import { drawStrips } from './strips';
import { element, FONT_SIZE, MUTED, paragraph, space, stack, type Drawing } from './svg';

export const FONT_FAMILY = 'system-ui, -apple-system, Segoe UI, Roboto, Helvetica, Arial, sans-serif';
const PAGE_MARGIN = 20;

export interface RenderOptions {
  /** In pixels. The chart is laid out for this width, so its text is the same size at any. */
  width?: number;
  /** `inherit` takes the colour of the text around it. `light` stands alone, on white, with its title and caption. */
  theme?: 'inherit' | 'light';
}

function draw(figure: Figure, width: number): Drawing {
  switch (figure.kind) {
    case 'lines':
      return drawLines(figure, width);
    case 'scatter':
      return drawScatter(figure, width);
    case 'heatmap':
      return drawHeatmap(figure, width);
    case 'bars':
      return drawBars(figure, width);
    case 'strips':
      return drawStrips(figure, width);
  }
}

function asPage(figure: Figure, width: number): Drawing {
  const inner = width - 2 * PAGE_MARGIN;
  const { markup, height } = stack(
    space(PAGE_MARGIN),
    paragraph(figure.title, inner, 16, { 'font-weight': 600 }),
    paragraph(figure.caption, inner, FONT_SIZE, MUTED),
    space(14),
    draw(figure, inner),
    space(PAGE_MARGIN),
  );
  const paper = element('rect', { width, height: Math.ceil(height), fill: '#fff' });
  return {
    markup:
      paper +
      element('g', { color: '#1a1d23', fill: '#1a1d23', transform: `translate(${PAGE_MARGIN} 0)` }, markup),
    height,
  };
}

/** A figure as SVG, safe to put in a page whatever its labels say. */
export function renderFigure(figure: Figure, { width = 640, theme = 'inherit' }: RenderOptions = {}): string {
  const drawing = theme === 'light' ? asPage(figure, width) : draw(figure, width);
  const height = Math.ceil(drawing.height);
  const attributes = {
    xmlns: 'http://www.w3.org/2000/svg',
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    overflow: 'visible',
    role: 'img',
    'aria-label': `${figure.title}. ${figure.caption}`,
    'font-family': FONT_FAMILY,
    'font-size': FONT_SIZE,
    'stroke-linejoin': 'round',
    'stroke-linecap': 'round',
    fill: 'currentColor',
  };
  return element('svg', attributes, drawing.markup);
}
