import { describe, expect, it } from 'vitest';
import { paint } from '../../../spans';
import { accepted, filledIn, leastSure, resized } from './labels';
import { panned, zoomed } from './view';

const span = (label, start, end, more = {}) => ({ label, start, end, ...more });
const MODEL = { labelledBy: 'model' };
const SUGGESTIONS = [
  span('walking', 0, 20, { confidence: 0.9 }),
  span('unknown', 20, 25, { confidence: 0 }),
  span('running', 25, 40, { confidence: 0.6 }),
];
const FILLED = [
  span('walking', 0, 5, MODEL),
  span('walking', 5, 10),
  span('walking', 10, 20, MODEL),
  span('running', 25, 40, MODEL),
];

describe('a model’s labels', () => {
  it('fill only what has none, and stay apart from a person’s', () => {
    expect(filledIn([span('walking', 5, 10)], SUGGESTIONS)).toEqual(FILLED);
    expect(paint(FILLED, { start: 20, end: 25 }, 'running').slice(-2)).toEqual([
      span('running', 20, 25),
      FILLED[3],
    ]);
  });

  it('become a person’s only where they are accepted', () => {
    expect(accepted(FILLED, { start: 0, end: 15 })).toEqual([
      span('walking', 0, 15),
      span('walking', 15, 20, MODEL),
      FILLED[3],
    ]);
  });

  it('are offered from the least sure, without what a person has settled', () => {
    const order = leastSure([span('cycling', 20, 30)], SUGGESTIONS);
    expect(order.map(({ start, end }) => [start, end])).toEqual([
      [30, 40],
      [0, 20],
    ]);
  });
});

it('moving the edges of a label moves a neighbour that touches it, and no other', () => {
  const spans = [span('a', 0, 10), span('b', 10, 20), span('c', 25, 30)];
  expect(resized(spans, spans[1], { start: 12, end: 18 })).toEqual([
    span('a', 0, 12),
    span('b', 12, 18),
    spans[2],
  ]);
  expect(resized(spans, spans[1], { start: 8, end: 27 })).toEqual([
    span('a', 0, 8),
    span('b', 8, 27),
    span('c', 27, 30),
  ]);
});

it('a view zooms about the pointer, and never leaves the recording', () => {
  expect(zoomed({ start: 0, end: 100 }, 0.5, 0.8, 100)).toEqual({ start: 40, end: 90 });
  expect(zoomed({ start: 40, end: 90 }, 9, 0.5, 100)).toEqual({ start: 0, end: 100 });
  expect(panned({ start: 40, end: 90 }, 30, 100)).toEqual({ start: 50, end: 100 });
});
