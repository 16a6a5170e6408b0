import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { paint } from '../../ui/spans';
import { Conflict, revert } from './revert';

const span = (label, start, end, more = {}) => ({ label, start, end, ...more });

describe('reverting one change among later ones', () => {
  it('gives the labels that the others alone would have given', () => {
    const strokes = fc.array(
      fc.record({
        start: fc.nat(30),
        length: fc.integer({ min: 1, max: 6 }),
        label: fc.constantFrom('a', 'b', null),
      }),
      { maxLength: 6 },
    );
    const apply = (spans, all) =>
      all.reduce((now, { start, length, label }) => paint(now, { start, end: start + length }, label), spans);
    const property = fc.property(strokes, strokes, strokes, (earlier, [one], later) => {
      fc.pre(one !== undefined);
      const apart = later.filter(
        ({ start, length }) => start >= one.start + one.length || start + length <= one.start,
      );
      const before = apply([], earlier);
      const after = apply(before, [one]);
      expect(revert(before, after, apply(after, apart), 'spans')).toEqual(apply(before, apart));
    });
    fc.assert(property, { seed: 21, numRuns: 500 });
  });

  it('refuses where the same stretch has been labelled again', () => {
    expect(() => revert([], [span('a', 0, 5)], [span('a', 0, 3), span('b', 3, 9)], 'spans')).toThrow(
      Conflict,
    );
  });

  it('keeps two sets in a row apart, each with its count', () => {
    const sets = [span('squats', 0, 5, { repetitions: 4 }), span('squats', 5, 9, { repetitions: 4 })];
    const walk = span('walking', 20, 30);
    expect(revert(sets, [], [walk], 'spans')).toEqual([...sets, walk]);
  });

  it('leaves other fields, and names added since', () => {
    const before = { origin: { position: 'hip' }, names: ['a', 'b'] };
    const after = { origin: {}, names: ['b', 'c'], taught: true };
    const now = { origin: { notes: 'tired' }, names: ['b', 'c', 'd'], taught: true, name: 'x' };
    expect(revert(before, after, now)).toStrictEqual({
      origin: { notes: 'tired', position: 'hip' },
      names: ['a', 'b', 'd'],
      name: 'x',
    });
  });
});
