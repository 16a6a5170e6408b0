import fc from 'fast-check';
import { expect, test } from 'vitest';
import { lengthOf, totalOf, withCorrections, without } from './stretches';

const stretch = (label, start, end, counts = {}) => ({ label, start, end, ...counts });

test('the parts of a stretch share its counts in whole numbers', () => {
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 999 }), fc.integer({ min: 1, max: 59 }), (steps, cut) => {
      const walk = [stretch('walking', 0, 60, { steps })];
      const parts = [...without(walk, { start: cut, end: 60 }), ...without(walk, { start: 0, end: cut })];
      expect(totalOf(parts, 'steps')).toBe(steps);
    }),
    { seed: 1 },
  );
});

test('a correction joins its neighbours of the same label, with their steps', () => {
  const record = [
    stretch('walking', 0, 10, { steps: 18 }),
    stretch('unknown', 10, 13),
    stretch('walking', 13, 20, { steps: 12 }),
  ];
  expect(withCorrections(record, [stretch('walking', 10, 13, { steps: 5 })])).toEqual([
    stretch('walking', 0, 20, { steps: 35, corrected: true }),
  ]);
});

test('a correction leaves no sliver on either side, and no time is lost', () => {
  const shown = withCorrections(
    [stretch('unknown', 0, 10), stretch('still', 10, 15)],
    [stretch('squats', 0.2, 9.97)],
  );
  expect(shown.map((own) => [own.label, lengthOf(own)])).toEqual([
    ['squats', 10],
    ['still', 5],
  ]);
});

test('a set that goes on after it is named is one set, and two sets stay two', () => {
  const named = [stretch('squats', 0, 16, { repetitions: 8 })];
  const countsOver = (record) => withCorrections(record, named).map(({ repetitions }) => repetitions);
  expect(countsOver([stretch('squats', 0, 22, { repetitions: 11 })])).toEqual([11]);
  expect(countsOver([stretch('squats', 0, 22, { repetitions: 8 })])).toEqual([8]);
  expect(countsOver([stretch('unknown', 0, 16), stretch('squats', 16, 26, { repetitions: 5 })])).toEqual([
    8, 5,
  ]);
});

test('nothing joins across a gap', () => {
  expect(withCorrections([stretch('walking', 0, 10), stretch('walking', 610, 620)], [])).toHaveLength(2);
});
