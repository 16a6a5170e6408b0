import { strFromU8, unzipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { readOne, readTrials, samplesOfEachFormat } from '../../../support/format-samples';
import { madeUpRecording } from '../../../support/motion';
import { labelsOf } from '../recording/recording';
import { sampleAt } from '../recording/samples';
import { writeTable } from './csv';
import { exportRecordings } from './export';
import { safeFileName } from './file-name';
import { plainCsv } from './writers/plain-csv';

const AWKWARD = [
  '=1+1',
  '<b>',
  '../x',
  '-2',
  '@a',
  "'=x",
  'a,"b";c',
  '歩く',
  'مشي',
  '🏃',
  '__proto__',
  'null',
  'con',
  '100%2e',
];

const walk = (changes = {}) => ({
  ...madeUpRecording('walking', { seconds: 4, rateHz: 60, subject: 'Zoë' }),
  ...changes,
});
const labelled = (label) => walk({ name: label, subject: label, spans: [{ start: 0, end: 4, label }] });
const essence = ({ time, streams, spans, subject }) => ({ time, streams, spans, subject });

function exported(recordings, format) {
  const { name, chunks } = exportRecordings(recordings, format);
  return { [name]: Buffer.concat(chunks) };
}
const reread = async (recordings, format) =>
  (await readTrials(exported(recordings, format))).map(({ recording }) => recording);
const unzipped = (recordings, format) => unzipSync(Object.values(exported(recordings, format))[0]);

describe('plain CSV', () => {
  test('has the documented header', () => {
    expect([...plainCsv([walk()])][0]).toBe(
      'time,acc_x,acc_y,acc_z,gyro_x,gyro_y,gyro_z,gravity_x,gravity_y,gravity_z,activity,subject\n',
    );
  });

  test('gives back every sample to the last bit, with its spans and subject', async () => {
    const recording = walk({
      spans: [
        { start: 0.5, end: 1, label: 'a' },
        { start: 1, end: 2, label: 'b' },
        { start: 3, end: 4, label: 'a' },
      ],
    });
    expect((await reread([recording], 'plain-csv')).map(essence)).toEqual([essence(recording)]);
  });

  test('gives back a recording with a gap as one recording', async () => {
    const recording = walk({
      time: walk().time.map((time) => (time > 2 ? time + 30 : time)),
      spans: [{ start: 0, end: 34, label: 'a' }],
    });
    expect((await reread([recording], 'plain-csv')).map(essence)).toEqual([essence(recording)]);
  });

  test('gives back body-worn sensors', async () => {
    const { recording } = await readOne(samplesOfEachFormat().harth);
    expect((await reread([recording], 'plain-csv')).map(essence)).toEqual([essence(recording)]);
  });

  test('keeps many recordings apart in one file, though their sensors differ', async () => {
    const recordings = [
      madeUpRecording('running'),
      madeUpRecording('still', { subject: 'b' }),
      madeUpRecording('jumping'),
    ];
    recordings[1].streams = { acc: recordings[1].streams.acc };
    const trials = await readTrials({ 'all.csv': [...plainCsv(recordings)].join('') });
    expect(trials.map(({ recording }) => essence(recording))).toEqual(recordings.map(essence));
  });

  test('numbers recordings of one name in a zip', () => {
    expect(
      Object.keys(unzipped([walk({ name: 'a' }), walk({ name: 'A' }), walk({ name: 'a-2' })], 'plain-csv')),
    ).toEqual(['a.csv', 'A-2.csv', 'a-2-2.csv']);
  });
});

describe("Sensor Logger's layout", () => {
  test('has a file for each sensor, z first, in nanoseconds', () => {
    const recording = walk({ origin: { format: 'phone', startedAt: 1_761_818_081_000 } });
    const files = unzipped([recording], 'sensor-logger');
    const [x, y, z] = sampleAt(recording, 30).acc;
    const lines = strFromU8(files['Accelerometer.csv']).split('\n');
    expect(Object.keys(files)).toEqual([
      'Accelerometer.csv',
      'Gyroscope.csv',
      'Gravity.csv',
      'Annotation.csv',
      'Metadata.csv',
    ]);
    expect([lines[0], lines[31]]).toEqual([
      'time,seconds_elapsed,z,y,x',
      `1761818081500000000,0.5,${z},${y},${x}`,
    ]);
  });

  test('gives back the values, the labels and the subject', async () => {
    const recording = walk({
      spans: [
        { start: 1, end: 2, label: 'a' },
        { start: 2, end: 4, label: 'b' },
      ],
    });
    const [back] = await reread([recording], 'sensor-logger');
    expect(essence(back)).toEqual({ ...essence(recording), time: expect.any(Float64Array) });
    expect([...back.time]).toEqual(Array.from(recording.time, (time) => expect.closeTo(time, 5)));
  });
});

test('Edge Impulse CSV is evenly spaced in milliseconds, has gravity, and has one file for each label', () => {
  const recording = {
    ...madeUpRecording('walking', { name: 'a' }),
    spans: [
      { start: 0, end: 4, label: 'up' },
      { start: 4, end: 10, label: 'down' },
    ],
  };
  const files = unzipped([recording], 'edge-impulse');
  const [header, ...rows] = strFromU8(files['down.a.csv']).trimEnd().split('\n');
  const { acc, gravity, gyro } = sampleAt(recording, 402);
  expect([Object.keys(files), header, rows.length]).toEqual([
    ['up.a.csv', 'down.a.csv'],
    'timestamp,accX,accY,accZ,gyrX,gyrY,gyrZ',
    601,
  ]);
  expect(rows[2].split(',').map(Number)).toEqual([
    20,
    ...acc.map((value, axis) => value + gravity[axis]),
    ...gyro,
  ]);
});

describe.each(['plain-csv', 'sensor-logger', 'edge-impulse'])('in a zip of %s', (format) => {
  test('awkward labels come back as typed', async () => {
    const back = await reread(AWKWARD.map(labelled), format);
    expect(back.flatMap(labelsOf).sort()).toEqual(AWKWARD.toSorted());
  });

  test('no name leaves its folder or needs quoting', () => {
    for (const name of Object.keys(unzipped(AWKWARD.map(labelled), format)))
      expect(name).not.toMatch(/\.\.|^[/-]|[<>"\\:=]|^con\./);
  });
});

test('a table keeps formulas as text, and numbers as numbers', () => {
  expect(writeTable([['=1+1', '-x', -1.5, 'a,"b"', null, "it's"]])).toBe(`'=1+1,'-x,-1.5,"a,""b""",,it's\n`);
});

test.each([
  ['../../etc/x', '____etc_x'],
  ['NUL', '_NUL'],
  ['', 'untitled'],
  ['бег 1', 'бег 1'],
])('the file name for "%s" is %s', (text, name) => {
  expect(safeFileName(text)).toBe(name);
});
