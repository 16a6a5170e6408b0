import { describe, expect, test } from 'vitest';
import {
  csvOf,
  loggerCsv,
  loggerMetadata,
  readOne,
  readTrials,
  refusal,
  zipOf,
} from '../../../../support/format-samples';
import { swingAt } from '../../../../support/format-makers';
import { labelsOf, rateHzOf, STANDARD_GRAVITY as G } from '../../recording/recording';
import { sampleAt } from '../../recording/samples';

const DEGREE = Math.PI / 180;
const over = (vector, size = 1) => vector.map((value) => (value / size).toFixed(6));
const near = (vector) => vector.map((value) => expect.closeTo(value, 3));
const xyz = (prefix, suffix = '') => [...'XYZ'].map((axis) => prefix + axis + suffix).join(',');
/** Four seconds at 50 Hz. */
const table = (header, cellsAt) =>
  csvOf(header, (t, i) => cellsAt(swingAt(t), t, i), { count: 200, rateHz: 50 });
const epochMs = (i) => 1_709_632_800_000 + 20 * i;
const dated = (i) => new Date(epochMs(i)).toISOString().replace('T', ' ').slice(0, -1);
const sensorFile = (key, size, header = 'time,x,y,z') =>
  table(header, (m, _, i) => [epochMs(i), ...over(m[key], size)]);
const WRIST = table(
  `time,seconds_elapsed,${xyz('rotationRate')},${xyz('gravity')},${xyz('acceleration')},quaternionW`,
  (m, t, i) => [`${epochMs(i)}000000`, t, ...over(m.gyro), ...over([...m.gravity, ...m.linear], -G), 1],
);
const ACTIGRAPH =
  '--- Data File Created By ActiGraph GT3X+ date format M/d/yyyy at 50 Hz Filter Normal ---\n';

/** Each holds the same swing, and is labelled walking. Those marked have a gyroscope. */
const FILES = {
  "Sensor Logger's watch": [
    true,
    {
      'walking.zip': zipOf({
        'WristMotion.csv': WRIST,
        'Metadata.csv': loggerMetadata('ios'),
        'HeartRate.csv': 'time,bpm\n1,60\n',
      }),
    },
  ],
  "Sensor Logger's earbuds": [
    true,
    {
      'walking/Headphone.csv': table(
        `time,seconds_elapsed,devicelocation,${xyz('acceleration')},${xyz('gravity')},${xyz('rotationRate')}`,
        (m, t, i) => [
          `${epochMs(i)}000000`,
          t,
          'left',
          ...over(m.linear, -G),
          ...over(m.gravity, -1),
          ...over(m.gyro),
        ],
      ),
    },
  ],
  SensorLog: [
    false,
    {
      'walking.csv': table(`loggingTime(txt),${xyz('accelerometerAcceleration', '(G)')}`, (m, _, i) => [
        dated(i),
        ...over(m.total, -G),
      ]),
    },
  ],
  'Physics Toolbox on an iPhone': [
    false,
    { 'walking.csv': table('time,gFx,gFy,gFz,gFTotal', (m, _, i) => [dated(i), ...over(m.total, -G), 1]) },
  ],
  ActiGraph: [false, { 'walkingRAW.csv': ACTIGRAPH + table(xyz('Accelerometer '), (m) => over(m.total, G)) }],
  Axivity: [
    true,
    { 'walking.csv': table('', (m, _, i) => [dated(i), ...over(m.total, G), ...over(m.gyro, DEGREE)]) },
  ],
  GENEActiv: [
    false,
    {
      'walking.csv': `Device Type,GENEActiv\nSubject Code,\n\n${table('', (m, _, i) => [dated(i).replace('.', ':'), ...over(m.total, G), 0, 0, 21.5])}`,
    },
  ],
  'Xsens, whose counter wraps round': [
    true,
    {
      'walking.txt': `// Update Rate: 50.0Hz\n${table(`PacketCounter,${xyz('Acc_')},${xyz('Gyr_')}`, (m, _, i) => [(65_520 + i) % 65_536, ...over([...m.total, ...m.gyro])])}`,
    },
  ],
  WitMotion: [
    true,
    {
      'walking.txt': table(`time,${xyz('Acc', '(g)')},${xyz('As', '(°/s)')}`, (m, _, i) => [
        dated(i),
        ...over(m.total, G),
        ...over(m.gyro, DEGREE),
      ]),
    },
  ],
  WISDM: [
    false,
    {
      'raw.txt': table('', (m, _, i) => [7, 'Walking', 49e12 + 2e7 * i, ...over(m.total)]).replaceAll(
        '\n',
        ';\n',
      ),
    },
  ],
  HAPT: [
    true,
    {
      'raw/acc_exp02_user01.txt': table('', (m) => over(m.total, G)).replaceAll(',', ' '),
      'raw/gyro_exp02_user01.txt': table('', (m) => over(m.gyro)).replaceAll(',', ' '),
      'raw/labels.txt': '1 1 4 1 200\n2 1 1 26 150\n',
    },
  ],
  CreateAI: [
    false,
    {
      'samples.json': JSON.stringify([
        {
          name: 'Walking',
          recordings: [
            {
              data: Object.fromEntries(
                [...'xyz'].map((axis, a) => [
                  axis,
                  Array.from({ length: 99 }, (_, i) => swingAt(i / 50).total[a] / G),
                ]),
              ),
            },
          ],
        },
      ]),
    },
  ],
  'MATLAB Mobile, with a magnetometer': [
    true,
    Object.fromEntries(
      [
        ['accel', 'total'],
        ['angvel', 'gyro'],
        ['magfield', 'gravity'],
      ].map(([name, key]) => [
        `walking/sensorlog_${name}_20240305_100000.csv`,
        sensorFile(key, 1, 'timestamp,X,Y,Z'),
      ]),
    ),
  ],
  'files that have their rates in their names': [
    true,
    {
      'd/walking_acc_50Hz.csv': sensorFile('total', G),
      'd/walking_gyro_50.0Hz.csv': sensorFile('gyro', DEGREE),
    },
  ],
  'a folder for each sensor': [
    true,
    { 'set/accel/walking.csv': sensorFile('total', 1), 'set/gyro/walking.csv': sensorFile('gyro', 1) },
  ],
  'an interval above the header': [
    false,
    { 'walking.csv': `# Sampling interval (ms): 20\n${table('x,y,z', (m) => over(m.total))}` },
  ],
  'a rate above a count of rows': [
    false,
    { 'walking.csv': `Sample rate: 50 Hz\n${table('time,x,y,z', (m, _, i) => [i, ...over(m.total)])}` },
  ],
};

test.each(Object.entries(FILES))('%s is read with no flag and no warning', async (_, [turns, files]) => {
  const { recording, warnings } = await readOne(files);
  const [{ time, acc, gravity, gyro }, truth] = [sampleAt(recording, 50), swingAt(1)];
  expect({ time, felt: acc.map((value, axis) => value + gravity[axis]), gyro, warnings }).toEqual({
    time: expect.closeTo(1, 5),
    felt: near(truth.total),
    gyro: turns ? near(truth.gyro) : undefined,
    warnings: [],
  });
  expect(labelsOf(recording)).toEqual([expect.stringMatching(/^walking/)]);
});

test("HAPT's labels count rows from 1", async () => {
  const { recording } = await readOne(FILES.HAPT[1]);
  expect([recording.spans, recording.subject]).toEqual([
    [{ start: 0.5, end: 3, label: 'walking' }],
    'user01',
  ]);
});

test("the user's sign outweighs the layout's", async () => {
  const { recording } = await readOne({ 'WristMotion.csv': WRIST }, { accSign: 'w3c' });
  expect(sampleAt(recording, 50).acc).toEqual(near(swingAt(1).linear.map((value) => -value)));
});

test("phyphox's separate experiments are not one recording", async () => {
  const files = {
    'Acceleration/Raw Data.csv': sensorFile('total', 1),
    'Gyroscope/Raw Data.csv': sensorFile('gyro', 1, `time,${xyz('Gyroscope ')}`),
  };
  expect(await refusal(files)).toContain('Gyroscope/Raw Data.csv: it has no acceleration');
});

test('empty files of devices that never reported are not worth a word', async () => {
  const files = {
    'w/WristMotion.csv': WRIST,
    'w/Headphone.csv': '',
    'w/Metadata.csv': loggerMetadata('ios'),
  };
  expect((await readOne(files)).warnings).toEqual([]);
});

test('a column of annotations holds the labels though a row has none', async () => {
  const text = table('time,x,y,z,gt', (m, t, i) => [t, ...over(m.total), i === 0 ? '' : 'hopping']);
  expect(labelsOf((await readOne(text)).recording)).toEqual(['hopping']);
});

test('a count since 1970 at 1 Hz is in seconds', async () => {
  const { recording, warnings } = await readOne(
    table('time,x,y,z', (_, __, i) => [1_709_632_800 + i, 0, 0, 1]),
  );
  expect([recording.time[199], warnings]).toEqual([199, [expect.stringContaining('At 1 Hz it is too slow')]]);
});

test('devices that take turns in one table are trials of their own', async () => {
  const text = csvOf('time,device,x,y,z', (t, i) => [
    t,
    i % 20 < 10 ? 'left' : 'right',
    0,
    0,
    i % 20 < 10 ? 9.8 : -9.8,
  ]);
  const trials = await readTrials({ 'a.csv': text });
  expect(trials.map(({ recording }) => [...new Set(recording.streams.gravity[2])])).toEqual([[9.8], [-9.8]]);
});

describe('a warning names', () => {
  const acc = (m, t) => [t, ...over(m.total)];
  const phone = {
    'w/Accelerometer.csv': loggerCsv((t) => swingAt(t).linear),
    'w/Metadata.csv': loggerMetadata('ios'),
  };

  test.each([
    [
      'columns like a sensor',
      table('time,x,y,z,gyro1,gyro2,gyro3', (m, t) => [...acc(m, t), ...m.gyro]),
      '"gyro1", "gyro2", "gyro3"',
    ],
    [
      'a column like labels',
      table('time,x,y,z,doing', (m, t) => [...acc(m, t), 'hopping']),
      '"doing", which may hold labels',
    ],
    [
      "Core Motion's names",
      table(`time,${xyz('user_acc_')},${xyz('gravity_')}`, (m, t) => [
        t,
        ...over([...m.linear, ...m.gravity], -G),
      ]),
      '--acc-sign ios',
    ],
    ['a watch beside a phone', { ...phone, 'w/WristMotion.csv': WRIST }, 'Passed over w/WristMotion.csv'],
    [
      'a table of numbers beside sensors',
      { ...phone, 'w/Extra.csv': table('a,b,c', (m) => m.total) },
      'Passed over w/Extra.csv',
    ],
    [
      'a name that hints at another sensor',
      { 'walk_mag.csv': table('time,x,y,z', acc) },
      'its name says "mag"',
    ],
    [
      'a stated rate that the times deny',
      `Rate: 100 Hz\n${table('time (s),x,y,z', acc)}`,
      'states a rate of 100 Hz',
    ],
    [
      'a stretch whose rate falls',
      table('time,x,y,z', (m, t) => acc(m, t < 3 ? t : 10 * t - 27)),
      'falls from 50 Hz to 5 Hz',
    ],
  ])('%s', async (_, files, words) => {
    expect((await readOne(files)).warnings).toContainEqual(expect.stringContaining(words));
  });
});

test.each([
  [
    'activity counts',
    { 'a.csv': `${ACTIGRAPH}Epoch Period (hh:mm:ss) 00:00:15\n${table('', (_, __, i) => [i, 3, 4, 0])}` },
    'activity counts',
  ],
  ['a magnetometer', { 'Magnetometer.csv': sensorFile('gravity', 0.2) }, 'another sensor'],
])('%s alone is refused', async (_, files, words) => {
  expect(await refusal(files)).toContain(words);
});

test('a stated rate stands in for times that are all the same', async () => {
  const { recording } = await readOne(
    `fs = 50\n${table('time,x,y,z', (m) => ['1.76E+18', ...over(m.total)])}`,
  );
  expect(rateHzOf(recording)).toBeCloseTo(50);
});
