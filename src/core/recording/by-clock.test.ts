import { expect, test } from 'vitest';
import { sumByClock } from './by-clock';

const period = (start, end) => ({ startMs: Date.parse(start), endMs: Date.parse(end) });

test('a walk over midnight is shared between the two days, steps and all', () => {
  const walk = {
    ...period('2026-01-10T23:50+01:00', '2026-01-11T00:20+01:00'),
    label: 'walking',
    steps: 3001,
  };
  const { days, hours } = sumByClock([walk], 'Europe/Amsterdam', walk);
  expect(days).toMatchObject([
    { date: '2026-01-10', seconds: { walking: 600 }, missingSeconds: 85_800, steps: 1000 },
    { date: '2026-01-11', seconds: { walking: 1200 }, missingSeconds: 85_200, steps: 2001 },
  ]);
  expect(hours.map(({ start }) => start)).toEqual(['2026-01-10T23:00:00+01:00', '2026-01-11T00:00:00+01:00']);
});

test.each([
  ['Europe/Amsterdam', '2026-03-29', 23],
  ['Europe/Amsterdam', '2026-10-25', 25],
  ['Australia/Lord_Howe', '2026-10-04', 23.5],
  ['Asia/Kathmandu', '2026-05-01', 24],
  ['-03:30', '2026-05-01', 24],
  ['UTC', '2026-05-01', 24],
])('in %s, %s has %d hours', (zone, date, length) => {
  const { days } = sumByClock([], zone, period(`${date}T10:00Z`, `${date}T10:00Z`));
  expect(days).toMatchObject([{ date, missingSeconds: 3600 * length }]);
});

test('the hour that is repeated has two rows', () => {
  const night = { ...period('2026-10-25T00:30Z', '2026-10-25T01:10Z'), label: 'constructor' };
  expect(sumByClock([night], 'Europe/Amsterdam', night).hours).toMatchObject([
    { start: '2026-10-25T02:00:00+02:00', seconds: { constructor: 1800 } },
    { start: '2026-10-25T02:00:00+01:00', seconds: { constructor: 600 } },
  ]);
});

test('a zone that does not exist is refused by name', () => {
  expect(() => sumByClock([], 'Mars/Olympus', { startMs: 0, endMs: 1 })).toThrow(/Mars\/Olympus/);
});
