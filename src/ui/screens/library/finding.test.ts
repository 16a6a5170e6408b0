import { describe, expect, it } from 'vitest';
import { groupRows, passes, rowsIn } from './groups';
import { describeRows, rowsOf, targetsOf } from './rows';
import { searcher } from './search';

const entry = (name, subject, day, more = {}) => ({
  ...{ id: name, name, subject, role: 'trial', seconds: 10, createdAt: 0 },
  spans: [{ label: 'walking', start: 0, end: 10 }],
  origin: { format: 'phone', startedAt: new Date(2025, 2, day, 23, 30).getTime() },
  ...more,
});
const ENTRIES = [
  entry('a', 'Ana', 1),
  entry('b', 'Diana', 1),
  entry('c', 'Hana', 2),
  entry('d', 'P1', 2),
  entry('e', 'P10', 12),
  entry('f', 'Anaïs', 12, { spans: [{ label: '走る', start: 0, end: 10 }] }),
  entry('g-1', 'person 2', 20),
  entry('h-2', 'person 1', 20),
];
const namesOf = (rows) => rows.map((row) => row.entry.name).join(' ');

describe('a search', () => {
  it.each([
    ['Ana', 'a'],
    ['an', 'a f'],
    ['anais', 'f'],
    ['P1', 'd'],
    ['p10 walk', 'e'],
    ['person 1', 'h-2'],
    ['2025-03-01', 'a b'],
    ['2 March', 'c d'],
    ['Mar 12', 'e f'],
    ['hana 2 march 2025', 'c'],
    ['走', 'f'],
    ['.*', ''],
  ])('for %j finds %j', (search, expected) => {
    expect(namesOf(searcher(rowsIn(ENTRIES, 'activity'))(search))).toBe(expected);
  });
});

it('sorts days from the latest and people by name, and filters by the local day', () => {
  const rows = rowsIn(ENTRIES, 'day');
  expect(groupRows(rows, 'day').map(({ value }) => value.slice(-2))).toEqual(['20', '12', '02', '01']);
  expect(
    groupRows(rows, 'person')
      .map(({ title }) => title)
      .slice(3, 6),
  ).toEqual(['Hana', 'P1', 'P10']);
  expect(namesOf(rows.filter((row) => passes(row, { person: null, position: '', day: '2025-03-02' })))).toBe(
    'c d',
  );
});

describe('a long recording', () => {
  const spans = ['walking', 'running', 'walking'].map((label, i) => ({
    label,
    start: 100 * i,
    end: 100 * i + 60,
  }));
  const rows = rowsOf(entry('long', null, 1, { seconds: 300, spans }));

  it('has a row for each stretch, and one for the rest', () => {
    expect(
      groupRows(rows, 'activity').map((group) => [group.title, describeRows(group.rows), group.seconds]),
    ).toEqual([
      ['Unlabelled', '3 stretches', 120],
      ['Running', '1 stretch', 60],
      ['Walking', '2 stretches', 120],
    ]);
  });

  it('is acted on whole only when all its rows are selected', () => {
    expect([rows.slice(0, 3), rows].map((some) => describeRows(targetsOf(some)))).toEqual([
      '3 stretches',
      '1 recording',
    ]);
  });
});
