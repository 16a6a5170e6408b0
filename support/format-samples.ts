// Made-up files for the tests of reading and writing.
import { encode } from 'cborg';
import { zipSync } from 'fflate';
import type { Overrides } from '../src/core/formats/overrides';
import { readSources } from '../src/core/formats/read';
import type { ReadRecording, ReadResult } from '../src/core/formats/result';
import { bytesSource } from '../src/core/formats/source';

export type Files = Record<string, string | Uint8Array>;
type Row = (string | number)[];

export const PLAIN_HEADER = 'time,acc_x,acc_y,acc_z,gyro_x,gyro_y,gyro_z';

const wave = (size: number, hz: number, seconds: number, phase: number) =>
  Number((size * Math.sin(2 * Math.PI * hz * seconds + phase)).toFixed(4));

/** Something like a walk, without gravity, in m/s² and rad/s. */
export const accAt = (seconds: number) => [
  wave(2, 2, seconds, 1),
  wave(3, 2, seconds, 2),
  wave(1.5, 1, seconds, 3),
];
export const gyroAt = (seconds: number) => [
  wave(1, 1, seconds, 4),
  wave(0.8, 2, seconds, 5),
  wave(0.5, 1, seconds, 6),
];

/** CSV with one row for each hundredth of a second, unless `rateHz` says otherwise. */
export function csvOf(
  header: string,
  rowAt: (seconds: number, index: number) => Row,
  { count = 300, rateHz = 100 } = {},
): string {
  const rows = Array.from({ length: count }, (_, i) => rowAt(i / rateHz, i).join(','));
  return `${[header, ...rows].filter(Boolean).join('\n')}\n`;
}

export const plainCsvOf = (count = 300) =>
  csvOf(PLAIN_HEADER, (t) => [t, ...accAt(t), ...gyroAt(t)], { count });

export function zipOf(files: Files, level: 0 | 6 = 6): Uint8Array {
  const entries = Object.entries(files).map(([name, content]) => [
    name,
    typeof content === 'string' ? new TextEncoder().encode(content) : content,
  ]);
  return zipSync(Object.fromEntries(entries), { level, mtime: new Date(2020, 0, 1) });
}

export async function readAll(files: Files, overrides?: Overrides): Promise<ReadResult[]> {
  const results: ReadResult[] = [];
  const sources = Object.entries(files).map(([path, content]) => bytesSource(content, path));
  for await (const result of readSources(sources, { overrides })) results.push(result);
  return results;
}

/** Throws if any file fails. */
export async function readTrials(files: Files, overrides?: Overrides): Promise<ReadRecording[]> {
  return (await readAll(files, overrides)).map((result) => {
    if (result.kind === 'failure') throw new Error(result.message);
    return result;
  });
}

/** Throws unless the files hold exactly one recording. Text alone is read as `walk.csv`. */
export async function readOne(files: Files | string, overrides?: Overrides): Promise<ReadRecording> {
  const trials = await readTrials(typeof files === 'string' ? { 'walk.csv': files } : files, overrides);
  if (trials.length !== 1) throw new Error(`Expected one recording, and read ${trials.length}.`);
  return trials[0];
}

/** The messages of the files that fail. */
export async function refusal(files: Files | string, overrides?: Overrides): Promise<string> {
  const results = await readAll(typeof files === 'string' ? { 'walk.csv': files } : files, overrides);
  return results.flatMap((result) => (result.kind === 'failure' ? result.message : [])).join('\n');
}

const nanoseconds = (seconds: number) =>
  String(1_761_818_081_000_000_000n + BigInt(Math.round(seconds * 1e9)));

/** One of Sensor Logger's files, whose columns run z, y, x. */
export function loggerCsv(
  vectorAt: (seconds: number) => number[],
  { count = 300, rateHz = 100, from = 0 } = {},
): string {
  return csvOf(
    'time,seconds_elapsed,z,y,x',
    (t) => [nanoseconds(from + t), from + t, ...vectorAt(from + t).reverse()],
    { count, rateHz },
  );
}

export const loggerMetadata = (platform: string, standardisation = false) =>
  `version,device name,platform,standardisation\n3,Test phone,${platform},${standardisation}`;

/** A small sound file in each format that is read, keyed by the format's name. */
export function samplesOfEachFormat(): Record<string, Files> {
  const few = { count: 60 };
  const total = (t: number) => accAt(t).map((value, axis) => Number((value + [0, 0, 9.8][axis]).toFixed(4)));
  const inG = (t: number) => total(t).map((value) => Number((value / 9.80665).toFixed(6)));
  const logger = {
    'Accelerometer.csv': loggerCsv(accAt, few),
    'Gyroscope.csv': loggerCsv(gyroAt, few),
    'Metadata.csv': loggerMetadata('ios'),
  };
  const times = Array.from({ length: 60 }, (_, i) => i / 100);
  const records = times.map((t) => {
    const [x, y, z] = accAt(t).map(String);
    return { sensor: 'Accelerometer', time: nanoseconds(t), seconds_elapsed: String(t), z, y, x };
  });
  const motionSense =
    ',attitude.roll,gravity.x,gravity.y,gravity.z,rotationRate.x,rotationRate.y,rotationRate.z,userAcceleration.x,userAcceleration.y,userAcceleration.z';
  const phyphox = `"Time (s)",${['x', 'y', 'z'].map((axis) => `"Linear Acceleration ${axis} (m/s^2)"`).join(',')}`;
  const sensors = ['accX', 'accY', 'accZ'].map((name) => ({ name, units: 'm/s2' }));
  return {
    'plain-csv': {
      'walk.csv': csvOf(
        `${PLAIN_HEADER},activity,subject`,
        (t) => [t, ...accAt(t), ...gyroAt(t), 'walking', 'a'],
        few,
      ),
    },
    'sensor-logger': { 'walk.zip': zipOf(logger, 0) },
    'sensor-logger-json': {
      'walk.json': JSON.stringify([
        ...records,
        { sensor: 'Metadata', platform: 'ios', standardisation: 'false' },
      ]),
    },
    phyphox: {
      'walk.zip': zipOf({
        'Raw Data.csv': csvOf(
          phyphox,
          (t) => [t, ...accAt(t)].map((value) => value.toExponential(9).toUpperCase()),
          few,
        ),
        'meta/time.csv': '"event"\n"START"',
      }),
    },
    'physics-toolbox': {
      'walk.csv': `\n${csvOf('time,gFx,gFy,gFz,ax,ay,az,wx,wy,wz,', (t) => [t, ...inG(t), ...accAt(t), ...gyroAt(t), ''], few)}`,
    },
    'edge-impulse': {
      'walk.1a2b.csv': csvOf('timestamp,accX,accY,accZ', (t, i) => [10 * i, ...total(t)], few),
    },
    'edge-impulse-json': {
      'walk.json': JSON.stringify({ payload: { interval_ms: 10, sensors, values: times.map(total) } }),
    },
    'edge-impulse-cbor': {
      'walk.cbor': encode({ payload: { interval_ms: 10, sensors, values: times.map(total) } }),
    },
    motionsense: {
      'wlk_7/sub_3.csv': csvOf(motionSense, (t, i) => [i, 1.5, 0, 0, -1, ...gyroAt(t), 0.1, -0.2, 0.3], few),
    },
    harth: {
      'S006.csv': csvOf(
        'timestamp,back_x,back_y,back_z,thigh_x,thigh_y,thigh_z,label',
        (t) => [`2019-01-12 00:00:${t.toFixed(3).padStart(6, '0')}`, -1, 0, 0, ...inG(t), t < 0.6 ? 6 : 130],
        { ...few, rateHz: 50 },
      ),
    },
    'gesture-text': {
      'beat3_01.txt': csvOf('', (t, i) => [10 * i, ...gyroAt(t), ...total(t)], few).replaceAll(',', '\t '),
    },
    'sensor-folder': {
      'walk/acc.csv': csvOf('t,x,y,z', (t) => [t, ...accAt(t)], few),
      'walk/gyro.csv': csvOf('t,x,y,z', (t) => [t, ...gyroAt(t)], few),
    },
    createai: {
      'samples.json': JSON.stringify([
        {
          name: 'walk',
          recordings: [
            { data: Object.fromEntries([...'xyz'].map((axis, a) => [axis, times.map((t) => inG(t)[a])])) },
          ],
        },
      ]),
    },
    wisdm: {
      'raw.txt': csvOf('', (t, i) => [7, 'Walking', 49e12 + 1e7 * i, ...total(t)], few).replaceAll(
        '\n',
        ';\n',
      ),
    },
    'xsens-mt': {
      'walk.txt': `// Update Rate: 100.0Hz\n${csvOf('PacketCounter,Acc_X,Acc_Y,Acc_Z', (t, i) => [i, ...total(t)], few)}`,
    },
    'json-rows': {
      'walk.json': JSON.stringify(times.map((time) => ({ time, ax: accAt(time)[0], ay: 0, az: 1 }))),
    },
  };
}
