import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { secondsByLabel } from '../core/recording/label-seconds';
import { paint, renamed } from './spans';

it('painting spans agrees with painting an array of seconds, and leaves them ordered and joined', () => {
  const stroke = fc.tuple(fc.nat(19), fc.integer({ min: 1, max: 10 }), fc.constantFrom('a', 'b', null));
  fc.assert(
    fc.property(fc.array(stroke), (strokes) => {
      const seconds = Array(30).fill(null);
      let spans = [];
      for (const [start, length, label] of strokes) {
        seconds.fill(label, start, start + length);
        spans = paint(spans, { start, end: start + length }, label);
      }
      const runs = [
        ...seconds
          .map((label) => label ?? ' ')
          .join('')
          .matchAll(/a+|b+/g),
      ];
      expect(spans).toEqual(
        runs.map((run) => ({ label: run[0][0], start: run.index, end: run.index + run[0].length })),
      );
    }),
    { seed: 1 },
  );
});

it('adds up the seconds of any label, longest first', () => {
  const spans = [
    { label: 'constructor', start: 0, end: 1 },
    { label: '__proto__', start: 1, end: 4 },
    { label: 'constructor', start: 4, end: 5 },
  ];
  expect(secondsByLabel(spans)).toEqual([
    ['__proto__', 3],
    ['constructor', 2],
  ]);
});

const span = (label, start, end) => ({ label, start, end });

it('joins the spans that a merge makes alike, and leaves the originals for undoing it', () => {
  const spans = [span('a', 0, 4), span('b', 4, 9), span('b', 10, 11)];
  expect(renamed(spans, 'b', 'a')).toEqual([span('a', 0, 9), span('a', 10, 11)]);
  expect(spans[0]).toEqual(span('a', 0, 4));
});

describe('the count of a set', () => {
  const sets = [
    { start: 0, end: 10, label: 'squats', repetitions: 4 },
    { start: 10, end: 20, label: 'squats', repetitions: 5 },
  ];
  const countsAfter = (start, end) =>
    paint(sets, { start, end }, 'rest').map(({ repetitions }) => repetitions);

  it('stays with most of the set, once, and keeps it apart from the next', () => {
    expect(countsAfter(1, 2)).toEqual([undefined, undefined, 4, 5]);
  });

  it('goes when most of the set is something else', () => {
    expect(countsAfter(12, 20)).toEqual([4, undefined]);
  });
});
