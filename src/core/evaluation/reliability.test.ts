import { expect, test } from 'vitest';
import { confidenceFigures, reliabilityOf } from './reliability';

test('claims are put in bands, least sure first, and a band begins at its edge', () => {
  const claims = [
    [1, true],
    [0.98, false],
    [0.5, true],
    [0.95, true],
  ].map(([confidence, right]) => ({ confidence, right }));
  expect(reliabilityOf(claims)).toEqual([
    { name: '0–60%', count: 1, confidence: 0.5, accuracy: 1 },
    { name: '95–98%', count: 1, confidence: 0.95, accuracy: 1 },
    { name: '98–100%', count: 2, confidence: 0.99, accuracy: 0.5 },
  ]);
});

test('the chart leaves out windows that were unknown', () => {
  const windowOf = (live) => ({ live, truth: 'walking', confidence: 0.85 });
  const [{ categories, series }] = confidenceFigures([
    { windows: ['walking', 'running', 'unknown'].map(windowOf) },
  ]);
  expect([categories, ...series.map(({ values }) => values)]).toEqual([['80–90% (2)'], [85], [50]]);
  expect(confidenceFigures([{ windows: [windowOf('unknown')] }])).toEqual([]);
});
