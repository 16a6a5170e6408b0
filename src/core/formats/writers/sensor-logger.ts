import { rateHzOf, type Recording } from '../../recording/recording';
import type { ZipMember } from '../archive/zip';
import { writeTable, type Cell } from '../csv';
import { LABEL_ANNOTATION } from '../layouts/sensor-logger';
import { inPieces, labelWalker, valuesAt } from './rows';

const SENSOR_FILES = [
  ['acc', 'Accelerometer'],
  ['gyro', 'Gyroscope'],
  ['gravity', 'Gravity'],
] as const;

// Notebooks expect a date, so a recording that has none is put at the start of 2020.
const UNDATED = Date.UTC(2020, 0, 1);

/** As Sensor Logger stamps its folders: `2025-10-30_09-54-41`, here in UTC. */
export function dateStamp({ origin }: Recording): string {
  return new Date(origin.startedAt ?? UNDATED)
    .toISOString()
    .slice(0, 19)
    .replace('T', '_')
    .replaceAll(':', '-');
}

/** The files of one recording, with the standard signs. Labels go in Annotation.csv. */
export function sensorLoggerFiles(recording: Recording): ZipMember[] {
  const { time, streams, origin, subject } = recording;
  const startedAt = Math.round(origin.startedAt ?? UNDATED);
  const nanoseconds = (row: number) =>
    String(BigInt(startedAt) * 1_000_000n + BigInt(Math.round(time[row] * 1e9)));
  const sensors = SENSOR_FILES.filter(([stream]) => streams[stream]);

  const labelAt = labelWalker(recording);
  const annotations: Cell[][] = [];
  for (let row = 0, previous: string | undefined; row < time.length; row++) {
    const label = labelAt(row);
    if (label !== previous)
      annotations.push([nanoseconds(row), time[row], `${LABEL_ANNOTATION} ${label}`.trim(), 0]);
    previous = label;
  }
  const metadata = {
    version: 3,
    'device name': origin.device ?? '',
    'recording epoch time': startedAt,
    'recording time': dateStamp(recording),
    'recording timezone': 'UTC',
    platform: 'web',
    appVersion: 'kinemark',
    'device id': '',
    sensors: [...sensors.map(([, name]) => name), 'Annotation'].join('|'),
    sampleRateMs: [...sensors.map(() => Math.round(1000 / (rateHzOf(recording) || 1))), ''].join('|'),
    standardisation: 'true',
    subject,
  };
  function* sensorFile(columns: Float64Array[]) {
    yield 'time,seconds_elapsed,z,y,x\n';
    yield* inPieces(time.length, (row) => `${nanoseconds(row)},${time[row]}${valuesAt(columns, row)}`);
  }
  return [
    ...sensors.map(([stream, name]) => ({
      name: `${name}.csv`,
      pieces: sensorFile(streams[stream]!.toReversed()),
    })),
    {
      name: 'Annotation.csv',
      pieces: [
        writeTable([['time', 'seconds_elapsed', 'text', 'millisecond_press_duration'], ...annotations]),
      ],
    },
    { name: 'Metadata.csv', pieces: [writeTable([Object.keys(metadata), Object.values(metadata)])] },
  ];
}
