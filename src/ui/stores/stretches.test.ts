import { expect, it } from 'vitest';
import { extend } from './stretches';

const windows = (labels, from = 0) =>
  [...labels].map((label, i) => ({ label, start: from + i / 2, end: from + i / 2 + 2 }));

it('shows a label from when it appeared, and remembers where its first window began', () => {
  expect(windows('aaabb').reduce(extend, [])).toEqual([
    { label: 'a', from: 0, start: 0, end: 3 },
    { label: 'b', from: 1.5, start: 3, end: 4 },
  ]);
});

it('does not bridge a gap', () => {
  expect([...windows('a'), ...windows('a', 10)].reduce(extend, []).map(({ start }) => start)).toEqual([
    0, 10,
  ]);
});

it('holds one minute after an hour of flickering labels', () => {
  expect(windows('ab'.repeat(3600)).reduce(extend, [])).toHaveLength(120);
});
