import { describe, expect, test } from 'vitest';
import { swingAt } from '../../../../support/format-makers';
import { csvOf, loggerMetadata, readOne, readTrials, refusal } from '../../../../support/format-samples';
import { labelsOf, rateHzOf, STANDARD_GRAVITY as G } from '../../recording/recording';
import { sampleAt } from '../../recording/samples';

const DEGREE = Math.PI / 180;
const over = (vector, size = 1) => vector.map((value) => Number((value / size).toFixed(6)));
const near = (vector) => vector.map((value) => expect.closeTo(value, 1));
const xyz = ([x, y, z]) => ({ x, y, z });
/** Four seconds at 50 Hz. */
const each = (make) => Array.from({ length: 200 }, (_, i) => make(swingAt(i / 50), 20 * i, i));
const lines = (top, make, between = ',') =>
  [
    ...top,
    ...each((...given) =>
      make(...given)
        .flat()
        .join(between),
    ),
  ].join('\n');
const clock = (ms) => new Date(Date.UTC(2024, 2, 5, 10) + ms).toISOString().slice(0, -1);
const PLAIN = lines(['time,x,y,z'], (m, ms) => [ms, over(m.total)]);
const polar = (unit, lateMs, values) =>
  lines(
    [`Phone timestamp;sensor timestamp [ns];X [${unit}];Y [${unit}];Z [${unit}]`],
    (m, ms) => [clock(ms + lateMs), `${760e9 + ms}000000`, values(m)],
    ';',
  );
const packets = each((m) => m).flatMap((_, i, all) => {
  const own = all.slice(i, i + 4);
  const [ArrayAcc, ArrayGyro] = [own.map((m) => xyz(m.total)), own.map((m) => xyz(over(m.gyro, DEGREE)))];
  return i % 4 === 0 ? { ArrayAcc, ArrayGyro, Timestamp: 5000 + 20 * i } : [];
});

/** Each holds the same swing. Those marked have a gyroscope. */
const FILES = {
  'two files with a sensor’s clock and a phone’s': [
    true,
    {
      'a/walk_ACC.txt': polar('mg', 0, (m) => over(m.total, G / 1000)),
      'a/walk_GYRO.txt': polar('dps', 380, (m) => over(m.gyro, DEGREE)),
    },
  ],
  'rows of a start and a rate above counts': [
    false,
    lines(['1700000000.0, 1700000000.0, 1700000000.0', '50.0, 50.0, 50.0'], (m) => [over(m.total, G / 64)]),
  ],
  'sensors known only by their units': [
    true,
    lines(
      [
        `#timestamp [ns],${[...'xyz'].map((a) => `w_RS_${a} [rad s^-1]`)},${[...'xyz'].map((a) => `a_RS_${a} [m s^-2]`)}`,
      ],
      (m, ms) => [ms * 1e6, over(m.gyro), over(m.total)],
    ),
  ],
  'packets deep in JSON': [true, { 'walk.json': JSON.stringify({ Meas: { IMU6: packets } }) }],
  'a list for each sensor in JSON': [
    true,
    {
      'walk.json': JSON.stringify(
        Object.fromEntries(
          [
            ['gyroscope', 'gyro'],
            ['magnetometer', 'linear'],
            ['accelerometer', 'total'],
          ].map(([name, key]) => [name, each((m, t) => ({ t, ...xyz(m[key]) }))]),
        ),
      ),
    },
  ],
  'nested JSON': [
    true,
    { 'walk.json': JSON.stringify(each((m, time) => ({ time, acc: m.total, gyro: xyz(m.gyro) }))) },
  ],
  'JSON Lines': [
    false,
    { 'walk.jsonl': each((m, time) => `${JSON.stringify({ time, ...xyz(m.total) })}\r\n`).join('') },
  ],
  'an unknown heading over the one column that rises': [
    false,
    lines(['n,GPST,Ax,Ay,Az'], (m, ms, i) => [i, 2e5 + ms / 1000, over(m.total)]),
  ],
  'the time last, with no header': [false, lines([], (m, ms) => [over(m.total), 4000 + ms])],
  'numbered axes': [false, lines(['time,Ax1,Ay1,Az1'], (m, ms) => [ms, over(m.total, G)])],
  'a serial monitor’s log': [
    true,
    lines(['starting', 'ready'], (m, ms) => [
      `${clock(ms).slice(11)} -> ${over(m.total, G)}`,
      over(m.gyro, DEGREE),
    ]),
  ],
  'the same with a header': [
    false,
    lines(['09:59:59.000 -> ax,ay,az'], (m, ms) => [`${clock(ms).slice(11)} -> ${over(m.total, G)}`]),
  ],
  'standardised earbuds': [
    true,
    {
      'a/Metadata.csv': loggerMetadata('ios', true),
      'a/Headphone.csv': lines(
        [
          `time,seconds_elapsed,devicelocation,${['acceleration', 'gravity', 'rotationRate'].flatMap((name) => [...'XYZ'].map((a) => name + a))}`,
        ],
        (m, ms) => [`${1.7e12 + ms}000000`, ms / 1000, 'left', over(m.linear), over(m.gravity), over(m.gyro)],
      ),
    },
  ],
};

test.each(Object.keys(FILES))('%s is read with no flag and no warning', async (name) => {
  const [hasGyro, files] = FILES[name];
  const { recording, warnings } = await readOne(files);
  const [{ acc, gravity, gyro }, expected] = [sampleAt(recording, 101), swingAt(2.02)];
  expect([warnings, recording.time.length, Math.round(rateHzOf(recording))]).toEqual([[], 200, 50]);
  expect(acc.map((value, axis) => value + gravity[axis])).toEqual(near(expected.total));
  expect(gyro).toEqual(hasGyro ? near(expected.gyro) : undefined);
});

test('a start is taken from another column, or from above the table', async () => {
  const actigraph =
    '--- Data File Created By ActiGraph GT3X+ date format d/M/yyyy at 50 Hz ---\nStart Time 10:00:00\nStart Date 5/3/2024';
  const files = [
    Object.values(FILES)[0][1],
    lines([actigraph, 'Accelerometer X,Accelerometer Y,Accelerometer Z'], (m) => [over(m.total, G)]),
  ];
  for (const own of files)
    expect((await readOne(own)).recording.origin.localStartedAt).toBe(Date.UTC(2024, 2, 5, 10));
});

test('a second table is left out, with its line', async () => {
  const { recording, warnings } = await readOne(
    `${PLAIN}\n\nAttitude\ntime,roll,pitch,yaw,heading\n0,1,2,3,4\n`,
  );
  expect([recording.time.length, warnings]).toEqual([
    200,
    [expect.stringContaining('second table, from line 204')],
  ]);
});

test('an Axivity keeps its order of sensors, with a warning if the motion disagrees', async () => {
  // Turning steadily at 1 °/s, in a free fall: the rotation looks far more like gravity than the acceleration does.
  const text = lines([], (m, ms) => [clock(ms).replace('T', ' '), over(m.gyro, 10), over(m.total, G)]);
  const { columns, warnings } = await readOne(text);
  expect([columns.roles.acc_x, columns.roles.gyro_x]).toEqual(['2', '5']);
  expect(warnings.join()).toContain('could be the other way round');
});

test.each([
  [
    '--- Data Table File Created By ActiGraph GT3XPlus ---\nEpoch Period (hh:mm:ss) 00:00:01\nDate,Time,Axis1,Axis2,Axis3\n1/30/2013,00:00:00,0,5,0\n1/30/2013,00:00:01,9,0,0',
    'activity counts',
  ],
  [csvOf('time,x,y,z', (_, i) => [Math.round(312.5 * i), 0, 0, 9.8]), 'the limit is 2,000 Hz'],
  [lines(['n,x,y,z'], (m, _, i) => [i, over(m.total)]), 'it has no time column'],
])('what cannot be read is refused with its cause (%#)', async (text, cause) =>
  expect(await refusal(text)).toContain(cause),
);

describe('a manifest', () => {
  const withManifest = (text) => readOne({ 'a/t1.csv': PLAIN, 'a/manifest.csv': text });

  test.each([
    'file,label,participant\nt1.csv,Walking,p1',
    'Lab one\r\n\r\nPerson|File name|Class\r\np1|t1.csv|walking',
  ])('is read as forgivingly as any table (%#)', async (text) => {
    const { recording, warnings } = await withManifest(text);
    expect([labelsOf(recording), recording.subject, warnings]).toEqual([['walking'], 'p1', []]);
  });

  test.each([
    ['file,activity\nt1.csv,a\n./t1.csv,b', 'several rows for "./t1.csv"'],
    ['file,doing,who\nt1.csv,a,b', '"doing", "who" were not understood'],
  ])('warns of what it could not use (%#)', async (text, warning) =>
    expect((await withManifest(text)).warnings.join()).toContain(warning),
  );

  test('from Edge Impulse gives labels, and says which files are for testing', async () => {
    const labels = [
      { label: 'up', startIndex: 0, endIndex: 49 },
      { label: 'down', startIndex: 50, endIndex: 199 },
    ];
    const files = [
      { path: 'testing/a.csv', category: 'testing', label: { type: 'label', label: 'Wave' } },
      { path: 'training/b.csv', category: 'training', label: { type: 'multi-label', labels } },
      { path: 'training/c.csv', category: 'training', label: { type: 'unlabeled' } },
    ];
    const trials = await readTrials({
      'e/info.labels': JSON.stringify({ version: 1, files }),
      ...Object.fromEntries(files.map(({ path }) => [`e/${path}`, PLAIN])),
    });
    expect(
      trials.map(({ recording: { spans, origin } }) => [origin.forTesting, ...spans.map(Object.values)]),
    ).toEqual([[true, [0, 3.98, 'wave']], [undefined, [0, 1, 'up'], [1, 3.98, 'down']], [undefined]]);
  });
});

test('our own outputs in a folder are passed over in silence, and named for what they are when given alone', async () => {
  const features = 'recording,trial,subject,start,end,label,acc_x_mean\na.csv,1,,0,2,walking,0.1\n';
  const report = ['per-label.csv', 'confusion.csv', 'data.csv', 'days.csv', 'hours.csv', 'bouts.csv'];
  const { recording, warnings } = await readOne({
    ...Object.fromEntries(report.map((name) => [`d/report/${name}`, PLAIN])),
    'd/report/walk.csv': PLAIN,
    'd/all.csv': features,
    'd/labels.csv': 'start,end,activity,labelled_by,recording\n0,2,walking,model,a.csv\n',
    'd/export.json': JSON.stringify({ transmat: Array(200).fill(0) }),
  });
  expect([recording.name, warnings]).toEqual(['walk.csv', []]);
  expect(await refusal(features)).toContain('a table of features');
});
