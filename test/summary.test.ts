import { readdirSync, readFileSync } from 'node:fs';
import { expect, test } from 'vitest';
import { madeUpRecording } from '../support/motion';
import { trialFiles, workspace } from './command';

const { at, json, kinemark, run, write } = workspace();

/** Rows of a time and acceleration with gravity. */
function rowsOf(activity, seconds, timeAt, between = ',') {
  const { time, streams } = madeUpRecording(activity, { seconds, rateHz: 50 });
  return Array.from(time.subarray(0, -1), (elapsed, i) =>
    [timeAt(elapsed), ...streams.acc.map((axis, a) => (axis[i] + streams.gravity[a][i]).toFixed(3))].join(
      between,
    ),
  ).join('\n');
}
const dated = (activity, seconds, start, offset) =>
  rowsOf(activity, seconds, (elapsed) =>
    new Date(Date.parse(`${start}Z`) + Math.round(1000 * elapsed)).toISOString().replace('Z', offset),
  );
const fileOf = (...parts) => ['time,acc_x,acc_y,acc_z', ...parts].join('\n');
const withData = ({ seconds }) => Math.round(Object.values(seconds).reduce((all, own) => all + own, 0));

write({
  'night.csv': fileOf(
    dated('walking', 60, '2026-03-28T23:59:30', '+01:00'),
    dated('walking', 20, '2026-03-29T01:59:40', '+01:00'),
    dated('walking', 40, '2026-03-29T03:00:00', '+02:00'),
  ),
  'plain.csv': fileOf(
    rowsOf('walking', 30, String),
    rowsOf('jumping', 30, (elapsed) => 30 + elapsed),
  ),
});

test('summary follows a zone through midnight and daylight saving, with the steps of predict', () => {
  const { timeZone, days, hours, bouts } = json('summary', 'night.csv', '--tz', 'Europe/Amsterdam');
  expect([timeZone, ...hours.map((hour) => [hour.start.slice(8), withData(hour)])]).toEqual([
    'Europe/Amsterdam',
    ['28T23:00:00+01:00', 30],
    ['29T00:00:00+01:00', 30],
    ['29T01:00:00+01:00', 20],
    ['29T03:00:00+02:00', 40],
  ]);
  expect(days.map((day) => Math.round(withData(day) + day.missingSeconds) / 3600)).toEqual([24, 23]);
  const steps = json('predict', 'night.csv').recordings.reduce((all, { counts }) => all + counts.steps, 0);
  expect(steps).toBeGreaterThan(150);
  for (const rows of [days, hours, bouts]) expect(rows.reduce((all, row) => all + row.steps, 0)).toBe(steps);
});

test('without a zone it takes the file’s offset, which a zip with a manifest keeps', () => {
  expect(json('summary', 'night.csv')).toMatchObject({
    timeZone: '+01:00',
    warnings: [expect.stringContaining('different offsets')],
  });
  kinemark('convert', 'night.csv', '--out', 'night.zip', '--manifest');
  expect(json('summary', 'night.zip').timeZone).toBe('+01:00');
  expect(run(['summary', 'night.csv', '--tz', 'Mars/Olympus'])).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('no time zone'),
  });
});

test('phyphox’s start is kept, and its pause is missing time', () => {
  const header = `"Time (s)";${['x', 'y', 'z'].map((axis) => `"Acceleration ${axis} (m/s^2)"`).join(';')}`;
  write({
    'walk/Raw Data.csv': `${header}\n${rowsOf('walking', 40, String, ';')}`,
    'walk/meta/time.csv': [
      '"event";"experiment time";"system time";"system time text"',
      '"START";0,000000000E0;1,772355600000E9;"2026-03-01 10:00:00.000 UTC+01:00"',
      '"PAUSE";1,000000000E1;1,772355610000E9;"2026-03-01 10:00:10.000 UTC+01:00"',
      '"START";1,000000000E1;1,772359200000E9;"2026-03-01 11:00:00.000 UTC+01:00"',
    ].join('\n'),
  });
  expect(json('summary', 'walk').hours.map((hour) => [hour.start, withData(hour)])).toEqual([
    ['2026-03-01T10:00:00+01:00', 10],
    ['2026-03-01T11:00:00+01:00', 30],
  ]);
});

test('--out writes three tables and a page that stands alone, in which a name stays text', () => {
  kinemark('summary', 'night.csv', 'plain.csv', '--subject', '=<b>Ann', '--out', 'report');
  expect(readdirSync(at('report')).sort()).toEqual(['bouts.csv', 'days.csv', 'hours.csv', 'index.html']);
  expect(readFileSync(at('report/days.csv'), 'utf8')).toMatch(
    /^subject,date,.*missing_seconds,steps,.*\n'=<b>Ann,2026-03-28,/,
  );
  const page = readFileSync(at('report/index.html'), 'utf8');
  expect(page).toMatch(/plain\.csv has no clock[^]*Kinemark \d.* the starter model/);
  expect(page).not.toMatch(/<b>|<script|src=|href=/);
});

test('only summary and predict take more than a day, and the others name them', () => {
  write({
    'days.csv': `time,acc_x,acc_y,acc_z,recording\n${[0, 46_800, 93_600].map((start) => rowsOf('walking', 10, (elapsed) => start + elapsed).replace(/$/gm, ',1')).join('\n')}`,
  });
  expect(run(['inspect', 'days.csv']).stderr).toMatch(/26.01 hours.*"kinemark summary"/);
  expect(json('predict', 'days.csv').recordings).toHaveLength(1);
  expect(json('summary', 'days.csv').hours).toHaveLength(27);
});

test('segments go out as a model’s intervals, come back marked, and are scored only once a person has them', () => {
  kinemark('predict', 'night.csv', 'plain.csv', '--segments', 'segments.csv');
  const text = readFileSync(at('segments.csv'), 'utf8');
  expect(text).toMatch(
    /^start,end,activity,labelled_by,recording\n0,[\d.]+,walking,model,"night.csv, trial 1"\n/,
  );
  expect(kinemark('convert', 'plain.csv', '--intervals', 'segments.csv', '--out', '-')).toMatch(
    /,subject,labelled_by\n.*,walking,,model\n/,
  );
  const check = (file) => run(['evaluate', 'plain.csv', '--intervals', file, '--model', 'starter', '--json']);
  expect(check('segments.csv')).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('a model filled in'),
  });
  write({ 'mine.txt': '0\t24\twalking\n36\t60\tjumping\n' });
  expect(JSON.parse(check('mine.txt').stdout)).toMatchObject({
    split: 'model',
    minutes: expect.arrayContaining([
      {
        subject: null,
        label: 'walking',
        trueMinutes: expect.closeTo(0.4),
        predictedMinutes: expect.closeTo(0.4, 1),
      },
    ]),
  });
});

test('intervals count from a file’s first sample, across its gaps, and are for one file', () => {
  write({
    'clock.csv': 'start,end,activity\n0,10,a\n2026-03-29T01:59:50+01:00,2026-03-29T03:00:10+02:00,b\n',
    ...trialFiles(['still'], 1),
  });
  expect(
    json('inspect', 'night.csv', '--intervals', 'clock.csv').recordings.map(({ labels }) => labels),
  ).toEqual([['a'], ['b']]);
  expect(run(['inspect', 'night.csv', 'data', '--intervals', 'clock.csv']).stderr).toContain(
    'intervals label one recording',
  );
  expect(run(['inspect', 'night.csv', '--intervals', 'nowhere.csv']).stderr).toContain('no such file');
});
