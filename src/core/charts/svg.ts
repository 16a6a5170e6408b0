// Charts are styled by attributes alone, which a strict content security policy allows, and all that is not data
// is drawn in `currentColor`, which makes them follow a light or dark page.

export const FONT_SIZE = 12;

/** For series that are not activities. */
export const SERIES_COLOURS = ['#3579e8', '#e8630f', '#0f9c88', '#9a5cf0', '#b58900', '#e04699', '#868c96'];

export const MUTED = { fill: 'currentColor', 'fill-opacity': 0.72 };
export const GRID = { stroke: 'currentColor', 'stroke-opacity': 0.12 };
export const AXIS = { stroke: 'currentColor', 'stroke-opacity': 0.4 };

type Attributes = Record<string, string | number | undefined>;

/** Part of a chart, drawn from the top left corner down. */
export interface Drawing {
  markup: string;
  height: number;
}

/** Makes any text safe in HTML and XML, in an element or in a quoted attribute. */
export function escapeMarkup(text: string): string {
  return text
    .replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`)
    .replace(/[\p{Cc}\p{Cs}\ufffe\uffff]/gu, ' ');
}

export const pixels = (value: number) => Math.round(value * 10) / 10;

/** `children` is markup. Text must come through `text` or `tooltip`. */
export function element(name: string, attributes: Attributes, children = ''): string {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined) return '';
    return ` ${key}="${typeof value === 'number' ? Math.round(value * 100) / 100 : escapeMarkup(value)}"`;
  });
  return `<${name}${written.join('')}>${children}</${name}>`;
}

export const tooltip = (content: string) => element('title', {}, escapeMarkup(content));

/** Centred on `y`. */
export function text(x: number, y: number, content: string, attributes: Attributes = {}): string {
  return element('text', { x, y, dy: '0.35em', ...attributes }, escapeMarkup(content));
}

function widthOfCharacter(character: string): number {
  if (character.codePointAt(0)! >= 0x2e80) return 1.05;
  if (/[ijlft.,:;'|!() ]/.test(character)) return 0.35;
  return /[mwMW%…]/.test(character) ? 0.97 : /\p{Lu}|[−+]/u.test(character) ? 0.72 : 0.62;
}

/** An estimate, a little on the wide side, since the core cannot measure a font. */
export function textWidth(content: string, size = FONT_SIZE): number {
  return [...content].reduce((sum, character) => sum + widthOfCharacter(character), 0) * size;
}

export const widest = (contents: readonly string[]) =>
  contents.reduce((most, one) => Math.max(most, textWidth(one)), 0);

/** Cuts out the middle, because names that share a start often differ at the end. */
export function shorten(content: string, width: number): string {
  const characters = [...content];
  let shown = content;
  for (let kept = Math.min(characters.length - 1, 120); kept > 0 && textWidth(shown) > width + 0.01; kept--) {
    const tail = Math.floor(kept / 3);
    shown = `${characters.slice(0, kept - tail).join('')}…${characters.slice(characters.length - tail).join('')}`;
  }
  return shown;
}

export function stack(...drawings: Drawing[]): Drawing {
  let height = 0;
  const groups = drawings.map((drawing) => {
    const group =
      drawing.markup && element('g', { transform: `translate(0 ${pixels(height)})` }, drawing.markup);
    height += drawing.height;
    return group;
  });
  return { markup: groups.join(''), height };
}

export const space = (height: number): Drawing => ({ markup: '', height });

export function paragraph(content: string, width: number, size: number, attributes: Attributes): Drawing {
  const lines: string[] = [];
  for (const word of content.split(' ')) {
    const longer = `${lines.at(-1)} ${word}`;
    if (lines.length > 0 && textWidth(longer, size) <= width) lines[lines.length - 1] = longer;
    else lines.push(word);
  }
  const markup = lines.map((line, i) =>
    text(0, (i + 0.5) * size * 1.4, line, { 'font-size': size, ...attributes }),
  );
  return { markup: markup.join(''), height: lines.length * size * 1.4 };
}

export interface LegendItem {
  name: string;
  /** Drawn about the origin, within 9 px of it. */
  swatch: string;
}

export const squareSwatch = (fill: string) =>
  element('rect', { x: -5, y: -5, width: 10, height: 10, rx: 2.5, fill });

export function legend(items: readonly LegendItem[], width: number): Drawing {
  let [x, y] = [0, 18];
  const markup = items.map(({ name, swatch }) => {
    const shown = shorten(name, width - 24);
    const needed = 22 + textWidth(shown);
    if (x > 0 && x + needed > width) [x, y] = [0, y + 20];
    const item = element('g', { transform: `translate(${pixels(x + 9)} ${y})` }, swatch + text(14, 0, shown));
    x += needed + 12;
    return item;
  });
  return items.length === 0 ? space(0) : { markup: markup.join(''), height: y + 9 };
}
