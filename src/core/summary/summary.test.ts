import fc from 'fast-check';
import { expect, test } from 'vitest';
import { summarise } from './summary';
import { summaryTables } from './tables';

const AMSTERDAM = { timeZone: 'Europe/Amsterdam', ownZone: 'UTC' };

/** `parts` are a label, its minutes and its steps. A null label is a gap. */
function trial(origin, parts, subject = null, offsetSeconds = 0) {
  let seconds = 0;
  const segments = parts.flatMap(([label, minutes, steps]) => {
    const start = seconds;
    seconds += 60 * minutes;
    return label ? { start, end: seconds, label, steps } : [];
  });
  return {
    recording: { name: 'a.csv', subject, origin: { format: 'plain-csv', ...origin } },
    offsetSeconds,
    seconds,
    segments,
  };
}
const from = (time) => ({ startedAt: Date.parse(time) });
const brief = ({ start, date, seconds, missingSeconds, steps }) => [
  date ?? start,
  seconds,
  missingSeconds,
  steps,
];

test('a night in spring has no two o’clock, and a gap is missing', () => {
  const parts = [
    ['still', 60],
    [null, 75],
    ['walking', 30, 3000],
  ];
  const { days, hours, bouts } = summarise([trial(from('2026-03-28T23:30+01:00'), parts)], AMSTERDAM);
  expect(hours.map(brief)).toEqual([
    ['2026-03-28T23:00:00+01:00', { still: 1800 }, 1800, 0],
    ['2026-03-29T00:00:00+01:00', { still: 1800 }, 1800, 0],
    ['2026-03-29T01:00:00+01:00', { walking: 900 }, 2700, 1500],
    ['2026-03-29T03:00:00+02:00', { walking: 900 }, 2700, 1500],
  ]);
  expect(days.map(brief)).toEqual([
    ['2026-03-28', { still: 1800 }, 84_600, 0],
    ['2026-03-29', { still: 1800, walking: 1800 }, 79_200, 3000],
  ]);
  expect(bouts[1]).toMatchObject({
    start: '2026-03-29T01:45:00+01:00',
    end: '2026-03-29T03:15:00+02:00',
    cadence: 100,
  });
});

test('a clock with no zone that goes back in autumn fills both two o’clocks', () => {
  const local = (time, part) => ({ localStartedAt: Date.parse(`2026-10-25T${time}Z`), part });
  const trials = [trial(local('01:30', 1), [['still', 89]]), trial(local('02:00', 2), [['walking', 20, 1]])];
  const { days, hours } = summarise(trials, AMSTERDAM);
  expect(hours.map(brief).slice(1)).toEqual([
    ['2026-10-25T02:00:00+02:00', { still: 3540 }, 60, 0],
    ['2026-10-25T02:00:00+01:00', { walking: 1200 }, 2400, 1],
  ]);
  expect(days[0].missingSeconds).toBe(25 * 3600 - 109 * 60);
});

test('one person’s files count once where they overlap, and another’s count apart', () => {
  const walk = (time, subject) => trial(from(`2026-06-01T${time}Z`), [['walking', 20, 2000]], subject);
  const { days, bouts, warnings } = summarise(
    [walk('10:10', 'a'), walk('10:00', 'a'), walk('10:00', 'a'), walk('10:00', 'b')],
    AMSTERDAM,
  );
  expect(days.map(({ subject, seconds, steps }) => [subject, seconds.walking, steps])).toEqual([
    ['a', 1800, 3000],
    ['b', 1200, 2000],
  ]);
  expect([bouts.length, warnings]).toEqual([2, [expect.stringContaining('overlap by 1,800 seconds')]]);
});

test('the zone is the first file’s offset, with a warning if they differ, or else this computer’s', () => {
  const zoneOf = (...offsets) => {
    const trials = offsets.map((utcOffsetMinutes, i) =>
      trial({ startedAt: 1e12 + 1e6 * i, utcOffsetMinutes }, [['still', 1]]),
    );
    const { timeZone, warnings } = summarise(trials, { ownZone: 'Asia/Kolkata' });
    return [timeZone, warnings.length];
  };
  expect([zoneOf(undefined), zoneOf(-210), zoneOf(120, 60)]).toEqual([
    ['Asia/Kolkata', 0],
    ['-03:30', 0],
    ['+02:00', 1],
  ]);
});

test('a file with no clock is summed from its start, across its gaps, and says so', () => {
  const trials = [trial({ part: 1 }, [['still', 30]]), trial({ part: 2 }, [['missing', 10]], null, 7200)];
  const summary = summarise(trials, AMSTERDAM);
  expect(
    summary.hours.map(({ recording, start, elapsedSeconds, missingSeconds }) => [
      recording,
      start,
      elapsedSeconds,
      missingSeconds,
    ]),
  ).toEqual([
    ['a.csv', null, 0, 1800],
    ['a.csv', null, 3600, 3600],
    ['a.csv', null, 7200, 3000],
  ]);
  expect(summary.warnings).toEqual(['a.csv has no clock, so it is summed from its start.']);
  expect(summaryTables(summary)[0].text).toBe(
    'subject,date,_missing_seconds,still_seconds,missing_seconds,steps,recording,elapsed_seconds\n,,600,1800,84000,0,a.csv,0\n',
  );
});

test('each hour has what a count minute by minute gives, and the steps keep their sum', () => {
  const part = fc.tuple(
    fc.constantFrom('still', 'walking', null),
    fc.integer({ min: 1, max: 200 }),
    fc.nat(999),
  );
  const start = fc.constantFrom('2026-03-28T20:07Z', '2026-10-24T20:07Z');
  const zone = fc.constantFrom('Europe/Amsterdam', 'Asia/Kathmandu');
  const check = (time, timeZone, parts) => {
    const { hours } = summarise([trial(from(time), parts)], { timeZone, ownZone: 'UTC' });
    const minutes = parts.flatMap(([label, length]) => Array(length).fill(label));
    for (const { start, seconds, missingSeconds } of hours) {
      const first = (Date.parse(start) - Date.parse(time)) / 60_000;
      const own = minutes.slice(Math.max(first, 0), first + 60);
      const count = (label) => 60 * own.filter((one) => one === label).length;
      expect([seconds.still ?? 0, seconds.walking ?? 0, missingSeconds]).toEqual([
        count('still'),
        count('walking'),
        3600 - count('still') - count('walking'),
      ]);
    }
    expect(hours.reduce((all, { steps }) => all + steps, 0)).toBe(
      parts.reduce((all, [label, , steps]) => all + (label ? steps : 0), 0),
    );
  };
  fc.assert(fc.property(start, zone, fc.array(part, { minLength: 1, maxLength: 12 }), check), {
    seed: 1,
    numRuns: 30,
  });
});
