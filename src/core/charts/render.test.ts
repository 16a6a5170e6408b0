import { describe, expect, test } from 'vitest';
import { scaleOf } from './axes';
import { labelColour, labelColours } from './colours';
import { renderFigure } from './render';

/** One figure of each kind, with `name` wherever text can go and `values` wherever numbers can. */
function figuresOf(name, values) {
  const titled = { id: 'a', title: name, caption: name, xLabel: name, yLabel: name };
  const series = [{ name, label: name, x: values, y: values }];
  const names = values.map((_, i) => `${name}${i}`);
  return [
    { ...titled, kind: 'lines', series },
    { ...titled, kind: 'scatter', series },
    { ...titled, kind: 'heatmap', rows: [name], columns: names, values: [values], scale: 'count' },
    { ...titled, kind: 'heatmap', rows: [name], columns: names, values: [values], scale: 'signed' },
    { ...titled, kind: 'bars', unit: name, categories: names, ofLabels: true, series: [{ name, values }] },
    {
      ...titled,
      kind: 'strips',
      rows: [{ name, spans: values.map((end) => ({ start: 0, end, label: name })) }],
    },
  ];
}

const rectWidths = (svg) =>
  [...svg.matchAll(/<rect[^>]* width="([\d.]+)"[^>]*><title>/g)].map((match) => Number(match[1]));

describe.each(['inherit', 'light'])('in the %s theme', (theme) => {
  test('text stays text, and nothing needs a style or a script', () => {
    for (const figure of figuresOf('"><script>&\0', [1, 2])) {
      const svg = renderFigure(figure, { theme });
      expect(svg).toContain('&#34;&#62;&#60;script&#62;&#38;');
      expect(svg).not.toMatch(/<script|style|\0/);
    }
  });

  test.each([[[]], [[0]], [[5, 5, 5]], [[1e-12, 1e12]]])(
    'the values %j give finite coordinates',
    (values) => {
      for (const figure of figuresOf('a', values))
        expect(renderFigure(figure, { theme, width: 300 })).not.toMatch(
          /NaN|Infinity|undefined|(width|height)="-/,
        );
    },
  );
});

test('bars and strips are drawn to scale', () => {
  const [bars, strips] = figuresOf('a', [10, 40])
    .slice(-2)
    .map((figure) => rectWidths(renderFigure(figure)));
  expect([bars[1] / bars[0], strips]).toEqual([expect.closeTo(4), [160, 640]]);
});

test('ticks are round, and whole where the values are', () => {
  expect(scaleOf([-3.2, 47], 5).ticks).toEqual([0, 10, 20, 30, 40]);
  expect(scaleOf([1, 2, 3], 8).ticks).toEqual([1, 2, 3]);
});

test('labels shown together differ in colour, and common ones keep their own', () => {
  const labels = ['walking', 'cycling', 'holding', ...'abcdefghilmn'];
  const colours = labelColours(labels);
  expect(new Set(colours.values()).size).toBe(labels.length);
  expect(colours.get('cycling')).toBe(labelColour('cycling'));
});

test('every colour has a contrast of 3 to 1 on white and on a dark page', () => {
  const luminance = (hex) =>
    [0.2126, 0.7152, 0.0722].reduce(
      (sum, weight, i) =>
        sum + weight * ((parseInt(hex.substr(1 + 2 * i, 2), 16) / 255 + 0.055) / 1.055) ** 2.4,
      0.05,
    );
  const labels =
    'unknown still standing walking running jumping shaking holding sitting lying upstairs downstairs cycling a b c d e f g h i j k'.split(
      ' ',
    );
  for (const colour of labels.map(labelColour)) {
    expect(
      Math.min(luminance('#ffffff') / luminance(colour), luminance(colour) / luminance('#191c22')),
      colour,
    ).toBeGreaterThan(3);
  }
});
