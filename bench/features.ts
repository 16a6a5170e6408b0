import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { unzipSync } from 'fflate';
import { DATA_FOLDER, dataSet } from '../scripts/evaluation/data';
import type { Row } from '../scripts/evaluation/table';
import { readRecordings } from '../src/cli/inputs';
import { classicFeatures } from '../src/core/features/classic-163';
import { range } from '../src/core/math/arrays';
import { pythonContender, SCRATCH, shared } from './peers';
import { race, timed } from './timing';

const SHAPE = { rateHz: 100, size: 200, step: 50 };
const WINDOWS_ONE_BY_ONE = 200;

export async function featureRows(): Promise<Row[]> {
  const windows = (await dataSet('six-activities')).flatMap(({ time, streams }) =>
    range(Math.floor((time.length - SHAPE.size) / SHAPE.step) + 1).map((i) =>
      [...streams.acc!, ...streams.gyro!].map((axis) =>
        axis.slice(i * SHAPE.step, i * SHAPE.step + SHAPE.size),
      ),
    ),
  );
  const { measure } = classicFeatures(SHAPE, ['acc', 'gyro']);
  // The peer checks that it computes the same values before it is timed.
  const numpy = (count: number, batch: number, axisByAxis = false) => {
    const some = windows.slice(0, count);
    const files = {
      windows: shared(`windows-${batch}`, some.flat()),
      expected: shared(`features-${batch}`, some.map(measure)),
    };
    return pythonContender('features', { ...files, batch, axis_by_axis: axisByAxis }, count);
  };
  return race(
    'The 163 features of a window',
    timed(() => windows.map(measure), windows.length),
    [
      { name: 'NumPy, a window and an axis at a time', run: await numpy(WINDOWS_ONE_BY_ONE, 1, true) },
      { name: 'NumPy, a window at a time', run: await numpy(WINDOWS_ONE_BY_ONE, 1) },
      { name: 'NumPy, all at once', run: await numpy(windows.length, windows.length) },
    ],
  );
}

export async function readingRows(): Promise<Row[]> {
  const folder = join(SCRATCH, 'motionsense');
  for (const [path, bytes] of Object.entries(unzipSync(readFileSync(join(DATA_FOLDER, 'motionsense.zip'))))) {
    if (!path.endsWith('.csv')) continue;
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), bytes);
  }
  const pandas = { name: 'pandas', run: await pythonContender('reading', { folder }) };
  return race(
    "Reading MotionSense's CSVs",
    timed(() => readRecordings([folder])),
    [pandas],
    5,
  );
}
