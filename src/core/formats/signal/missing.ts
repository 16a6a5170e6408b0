import { GAP_SECONDS, type Stream } from '../../recording/recording';
import { fileError, quoted, type Notes } from '../notes';
import { mainSensor, sensorsOf, type Sensor } from '../table/sensors';
import { dropTimeless, type Rows, type Table } from '../table/table';

// A sensor that covers less of a trial than this is left out. Above it, the rows that it misses are.
const MIN_COVERAGE = 0.75;

const SENSOR_TITLES: Record<Sensor, string> = {
  linear: 'acceleration',
  acc: 'acceleration',
  total: 'acceleration with gravity',
  back: 'the back sensor',
  thigh: 'the thigh sensor',
  gyro: 'the gyroscope',
  gravity: 'gravity',
};

/** Refuses a table whose only accelerometer has an axis with no values at all. */
export function checkNotEmpty({ path, sensors, columns }: Table): void {
  const main = mainSensor(sensors)!;
  const axis = sensors[main]!.findIndex((values) => values.every(Number.isNaN));
  if (axis < 0 || mainSensor({ ...sensors, [main]: undefined })) return;
  throw fileError(
    path,
    `${quoted(columns.headings[columns.sensors[main]!.columns[axis]])} is empty in every row.`,
  );
}

/** For a tool whose cells hold zeros until a sensor first reports. In place. */
export function blankOpeningZeros({ sensors }: Table): void {
  for (const [x, y, z] of Object.values(sensors))
    for (let i = 0; i < x.length && !x[i] && !y[i] && !z[i]; i++) x[i] = y[i] = z[i] = NaN;
}

/** Bridges short holes in place, and returns how many values that took. `hold` also extends the ends a little. */
function fillHoles(time: Float64Array, values: Float64Array, hold: boolean): number {
  let filled = 0;
  for (let start = 0; start < values.length; start++) {
    if (!Number.isNaN(values[start])) continue;
    let end = start;
    while (end < values.length && Number.isNaN(values[end])) end++;
    const before = start - 1;
    if (before >= 0 && end < values.length) {
      const span = time[end] - time[before];
      for (let i = start; i < end && span <= GAP_SECONDS; i++, filled++) {
        values[i] = values[before] + ((time[i] - time[before]) / span) * (values[end] - values[before]);
      }
    } else if (hold) {
      const nearest = before >= 0 ? before : end;
      for (let i = start; i < end; i++) {
        if (!(Math.abs(time[i] - time[nearest]) <= GAP_SECONDS)) continue;
        values[i] = values[nearest];
        filled++;
      }
    }
    start = end;
  }
  return filled;
}

function rowsMissing([x, y, z]: Stream): number {
  let count = 0;
  for (let i = 0; i < x.length; i++) if (Number.isNaN(x[i] + y[i] + z[i])) count++;
  return count;
}

/**
 * Leaves no NaN in one trial: short holes are bridged, and longer ones cost either their rows or their sensor.
 * Filling in the `quiet` sensors is not worth a warning: those from other files have ends that do not quite meet.
 */
export function settleMissing(rows: Rows, quiet: readonly Sensor[], notes: Notes): Rows {
  const { time } = rows;
  const sensors = { ...rows.sensors };
  const holed = sensorsOf(sensors).filter((sensor) => rowsMissing(sensors[sensor]!) > 0);
  if (holed.length === 0) return rows;
  for (const sensor of holed) {
    const stream = sensors[sensor]!;
    const others = { ...sensors, [sensor]: undefined };
    const filled = stream.reduce(
      (sum, axis) => sum + fillHoles(time, axis, sensor !== mainSensor(sensors)),
      0,
    );
    if (rowsMissing(stream) > (1 - MIN_COVERAGE) * time.length && mainSensor(others)) {
      delete sensors[sensor];
      notes.tally(
        1,
        'trial',
        `Left ${SENSOR_TITLES[sensor]} out of #, where too many of its values are missing.`,
      );
    } else if (!quiet.includes(sensor)) {
      notes.tally(filled, 'missing value', 'Filled in # from the rows on either side.');
    }
  }
  for (const values of holed.flatMap((sensor) => sensors[sensor] ?? [])) {
    for (let i = 0; i < time.length; i++) if (Number.isNaN(values[i])) time[i] = NaN;
  }
  const kept = dropTimeless({ ...rows, sensors });
  notes.tally(
    time.length - kept.time.length,
    'row',
    'Dropped # with missing values that could not be filled in.',
  );
  return kept;
}
