import { describe, expect, test } from 'vitest';
import {
  accAt,
  csvOf,
  gyroAt,
  loggerCsv,
  loggerMetadata,
  plainCsvOf,
  readOne,
  readTrials,
  refusal,
  samplesOfEachFormat,
  zipOf,
} from '../../../../support/format-samples';
import { labelsOf, rateHzOf, STANDARD_GRAVITY } from '../../recording/recording';
import { sampleAt } from '../../recording/samples';
import { labelInName } from '../bundles/names';

const SAMPLES = samplesOfEachFormat();
const near = (vector, digits = 6) => vector.map((value) => expect.closeTo(value, digits));
const negated = (vector) => vector.map((value) => -value);
const felt = ({ acc, gravity }) => acc.map((value, axis) => value + gravity[axis]);
const withGravity = (t) => accAt(t).map((value, axis) => value + [0, 0, 9.8][axis]);

test.each(Object.keys(SAMPLES))('%s is recognised with no flags', async (format) => {
  const { recording } = await readOne(SAMPLES[format]);
  expect([recording.origin.format, recording.time.length]).toEqual([format, 60]);
});

describe('Sensor Logger', () => {
  const folder = (files) =>
    Object.fromEntries(
      Object.entries(files).map(([name, text]) => [`Running11-2025-10-30_09-54-41/${name}`, text]),
    );
  const sensors = { 'Accelerometer.csv': loggerCsv(accAt), 'Gyroscope.csv': loggerCsv(gyroAt) };

  test('iOS acceleration and gravity are negated, and rotation is not', async () => {
    const { recording } = await readOne(
      folder({
        ...sensors,
        'Gravity.csv': loggerCsv(() => [0, 0, -9.8]),
        'Metadata.csv': loggerMetadata('ios'),
      }),
    );
    expect(sampleAt(recording, 10)).toEqual({
      time: 0.1,
      acc: negated(accAt(0.1)),
      gyro: gyroAt(0.1),
      gravity: [0, 0, 9.8],
    });
    expect(recording).toMatchObject({
      name: 'Running11-2025-10-30_09-54-41',
      origin: { device: 'Test phone', startedAt: 1_761_818_081_000 },
    });
    expect(labelsOf(recording)).toEqual(['running']);
  });

  test.each([
    ['ios', true],
    ['android', false],
  ])('%s with standardisation %s keeps its signs', async (platform, standardised) => {
    const { recording } = await readOne(
      folder({ ...sensors, 'Metadata.csv': loggerMetadata(platform, standardised) }),
    );
    expect(sampleAt(recording, 10).acc).toEqual(accAt(0.1));
  });

  test('the JSON export has the same signs as the folder', async () => {
    expect(sampleAt((await readOne(SAMPLES['sensor-logger-json'])).recording, 10).acc).toEqual(
      negated(accAt(0.1)),
    );
  });

  test("Android's gravity is its total acceleration less the linear", async () => {
    const { recording } = await readOne(
      folder({ ...sensors, 'TotalAcceleration.csv': loggerCsv(withGravity) }),
    );
    expect(sampleAt(recording, 77).gravity).toEqual(near([0, 0, 9.8]));
  });

  test('sensors with other rates and starts are lined up by time', async () => {
    const ramp = loggerCsv((t) => [t, 2 * t, 0], { rateHz: 40, count: 125, from: -0.013 });
    const { recording, warnings } = await readOne(
      folder({ ...sensors, 'Gyroscope.csv': ramp, 'Metadata.csv': loggerMetadata('android') }),
    );
    expect(sampleAt(recording, 123).gyro).toEqual(near([1.23, 2.46, 0], 5));
    expect(warnings).toEqual([]);
  });

  test('the uncalibrated iOS accelerometer, in g, stands in for an empty one', async () => {
    const raw = loggerCsv((t) => withGravity(t).map((value) => -value / STANDARD_GRAVITY));
    const { recording, warnings } = await readOne(
      folder({
        'Accelerometer.csv': '',
        'AccelerometerUncalibrated.csv': raw,
        'Metadata.csv': loggerMetadata('ios'),
      }),
    );
    expect(felt(sampleAt(recording, 50))).toEqual(near(withGravity(0.5)));
    expect(warnings).toEqual(['Accelerometer.csv is empty.']);
  });

  test('other sensors and macOS litter are passed over', async () => {
    const litter = {
      'Magnetometer.csv': loggerCsv(() => [30, 20, 10]),
      'Unheard.csv': 'time,level\n1,2\n',
      '__MACOSX/._Accelerometer.csv': '\0\x05',
    };
    expect((await readOne({ 'walk.zip': zipOf({ ...sensors, ...litter }) })).recording.name).toBe('walk.zip');
  });

  test('a folder with no accelerometer is refused', async () => {
    expect(await refusal(folder({ 'Gyroscope.csv': loggerCsv(gyroAt) }))).toMatch(
      /Gyroscope\.csv: it has no acceleration/,
    );
  });
});

describe('MotionSense', () => {
  test('is 50 Hz in g with the signs of iOS, labelled by folder, with the file as subject', async () => {
    const { recording } = await readOne(SAMPLES.motionsense);
    expect(sampleAt(recording, 5)).toEqual({
      time: 0.1,
      acc: near([-0.980665, 1.96133, -2.941995]),
      gyro: gyroAt(0.05),
      gravity: [0, 0, 9.80665],
    });
    expect([labelsOf(recording), recording.subject]).toEqual([['walking'], 'sub_3']);
  });

  test('its accelerometer and gyroscope zips are merged path by path', async () => {
    const tree = (top, row) =>
      zipOf(
        Object.fromEntries(
          [1, 2].map((n) => [`${top}/jog_9/sub_${n}.csv`, csvOf(',x,y,z', (_, i) => [i, ...row(n)])]),
        ),
      );
    const trials = await readTrials({
      'c.zip': tree('C_Gyroscope_data', (n) => [n, 0, 0]),
      'b.zip': tree('B_Accelerometer_data', () => [0, -1, 0]),
    });
    expect(
      trials.map(({ recording }) => [
        recording.subject,
        labelsOf(recording),
        sampleAt(recording, 9).gyro,
        felt(sampleAt(recording, 9)),
      ]),
    ).toEqual([
      ['sub_1', ['running'], [1, 0, 0], near([0, 9.80665, 0])],
      ['sub_2', ['running'], [2, 0, 0], near([0, 9.80665, 0])],
    ]);
  });
});

test('HARTH gives back and thigh in m/s², labels for its codes, and the file as subject', async () => {
  const { recording } = await readOne(SAMPLES.harth);
  expect(sampleAt(recording, 0).back).toEqual([-9.80665, 0, 0]);
  expect(recording.spans).toEqual([
    { start: 0, end: 0.6, label: 'standing' },
    { start: 0.6, end: 1.18, label: 'cycling' },
  ]);
  expect([recording.subject, rateHzOf(recording)]).toEqual(['S006', expect.closeTo(50)]);
});

test('Physics Toolbox gives gravity as gF less the linear acceleration, and its opening zeros are no samples', async () => {
  const text = SAMPLES['physics-toolbox']['walk.csv'].replace('\n0,', '\n-0.01,0,0,1,0,0,0,0,0,0,\n0,');
  expect(sampleAt((await readOne(text)).recording, 0)).toEqual({
    time: 0,
    acc: accAt(0),
    gyro: gyroAt(0),
    gravity: near([0, 0, 9.8], 4),
  });
});

test.each(['edge-impulse', 'edge-impulse-json', 'gesture-text'])(
  '%s has gravity split from its acceleration',
  async (format) => {
    const sample = sampleAt((await readOne(SAMPLES[format])).recording, 30);
    expect([sample.time, felt(sample)]).toEqual([0.3, near(withGravity(0.3))]);
  },
);

test('gesture text has rotation first, and stays one recording across a gap', async () => {
  const text = csvOf('', (t, i) => [
    10 * i + (i > 100 ? 900 : 0),
    ...gyroAt(t),
    ...withGravity(t),
  ]).replaceAll(',', '\t');
  const { recording } = await readOne({ 'inf112.txt': text });
  expect([sampleAt(recording, 3).gyro, labelsOf(recording), recording.time.length]).toEqual([
    gyroAt(0.03),
    ['inf'],
    300,
  ]);
});

test("phyphox's files for each sensor are told apart by name", async () => {
  const file = (unit, vectorAt) =>
    csvOf(`"Time (s)","X (${unit})","Y (${unit})","Z (${unit})"`, (t) => [t, ...vectorAt(t)])
      .replaceAll(',', ';')
      .replaceAll('.', ',');
  const files = {
    'Accelerometer.csv': file('m/s^2', withGravity),
    'Linear Accelerometer.csv': file('m/s^2', accAt),
    'Gyroscope.csv': file('rad/s', gyroAt),
  };
  const { recording } = await readOne({ 'walk.zip': zipOf(files) });
  expect(sampleAt(recording, 20)).toEqual({
    time: 0.2,
    acc: accAt(0.2),
    gyro: gyroAt(0.2),
    gravity: near([0, 0, 9.8]),
  });
});

test('sensor files are paired by the rest of their names', async () => {
  const file = (vectorAt) => csvOf('time,x,y,z', (t) => [t, ...vectorAt(t)]);
  const trials = await readTrials({
    'a/run1_acc.csv': file(accAt),
    'a/run1_gyro.csv': file(gyroAt),
    'a/walk1_acc.csv': file(accAt),
    'a/walk1_gyro.csv': file(accAt),
  });
  expect(trials.map(({ recording }) => [labelsOf(recording), sampleAt(recording, 1).gyro])).toEqual([
    [['run'], gyroAt(0.01)],
    [['walk'], accAt(0.01)],
  ]);
});

test('rows that take turns between sensors are merged by time, unless the sensors cannot be told', async () => {
  const long = (names) =>
    csvOf('time,sensor,x,y,z', (t, i) => [t, names[i % 3], ...(i % 3 === 0 ? accAt(t) : [t / 10, 0, 0])]);
  const { recording, warnings } = await readOne(long(['ACC', 'Gyroscope', 'magnet']));
  expect(sampleAt(recording, 10)).toEqual({ time: 0.3, acc: accAt(0.3), gyro: near([0.03, 0, 0]) });
  expect(warnings).toEqual(['Left out the rows of "magnet".']);
  expect(await refusal(long([1, 4, 9]))).toContain('several sensors ("1", "4", "9")');
});

test('whole recordings whose names mention a sensor are not merged', async () => {
  const accOnly = csvOf('time,acc_x,acc_y,acc_z', (t) => [t, ...accAt(t)]);
  const trials = await readTrials({
    'a/no-gravity.csv': accOnly,
    'a/no-gyro.csv': accOnly,
    'a/gravity.csv': plainCsvOf(),
    'a/gyro.csv': plainCsvOf(),
  });
  expect(trials.map(({ recording }) => [recording.name, sampleAt(recording, 1).acc])).toEqual(
    ['no-gravity.csv', 'no-gyro.csv', 'gravity.csv', 'gyro.csv'].map((name) => [name, accAt(0.01)]),
  );
});

test.each([
  ['Running11-2025-10-30_09-54-41', 'Running'],
  ['Jumping 2-2026-03-04_09-12-30.zip', 'Jumping'],
  ['walking_03-2025-10-25_11-20-41.zip', 'walking'],
  ['beat3_01.txt', 'beat3'],
  ['inf112.txt', 'inf'],
  ['20240102_093000 stairs up (2).csv', 'stairs up'],
  ['ходьба-7.csv', 'ходьба'],
])('the label in the name %s is %s', (name, label) => {
  expect(labelInName(name)).toBe(label);
});

test('a file whose name says nothing takes the label of its folder', async () => {
  const trials = await readTrials({ 'Jumping/001.csv': plainCsvOf(), 'Walking/trial 2.csv': plainCsvOf() });
  expect(trials.map(({ recording }) => labelsOf(recording))).toEqual([['jumping'], ['walking']]);
});
