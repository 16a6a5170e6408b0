// Made-up motion in other tools' layouts, with the right reading of each.
import { existsSync, readFileSync } from 'node:fs';
import { join, resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { readInputs } from '../src/cli/inputs';
import { labelsOf, secondsOf, streamsOf } from '../src/core/recording/recording';
import { ROOT } from './command';

const DATA = resolve(ROOT, process.env.KINEMARK_DATA ?? '../shared/data');
const FOLDERS = ['field', 'field-more'].map((name) => join(DATA, name));
const present = FOLDERS.every(existsSync);
const casesIn = (folder) =>
  JSON.parse(readFileSync(join(folder, 'expected.json'), 'utf8')).cases.map((one) => ({ ...one, folder }));
const cases = present ? FOLDERS.flatMap(casesIn) : [];

const REFUSALS = {
  'actigraph-counts': /activity counts.*export the raw data/,
  gt3x: /\.gt3x.*export the raw data/,
};
/** All that each may be warned of, besides a rate under 25 Hz. */
const WARNINGS = {
  'idle-sleep-zeros': [/300 rows of 0, 0, 0/, /Split into 2 trials/],
  'idle-sleep-mostly': [/rows of 0, 0, 0/],
  'counts-64-a-g': [/steady pull of about 64.*--acc-scale 64/],
  'mpu6050-counts': [/--acc-scale 16384/, /--gyro-scale/],
  'androsensor-yaw-pitch-roll': [/tools differ on which is which/],
  'rate-falls': [/falls from 50 Hz to 5 Hz/],
  'one-hertz-epoch': [/At 1 Hz it is too slow/],
  'stacked-tables': [/second table, from line 302/],
  shimmer: [/left out "Shimmer_0000_Accel_LN_X_CAL/],
  'sensorlog-ios': [/left out "gyroRotationX/, /phone's own guess/, /Left out "label\(N\)"/],
};
/** Its two trials are as right as one that is held across the zeros. */
const EITHER_WAY = { 'idle-sleep-zeros': { trials: 2, seconds: 20 } };

const valuesOf = (recordings, stream, axis) =>
  recordings.flatMap(({ streams }) => [...streams[stream][axis]]);
const mean = (values) => values.reduce((sum, value) => sum + value, 0) / values.length;
const rms = (recordings, stream) =>
  Math.hypot(
    ...[0, 1, 2].map((axis) =>
      Math.sqrt(mean(valuesOf(recordings, stream, axis).map((value) => value ** 2))),
    ),
  );

describe.skipIf(!present)("made-up files in other tools' layouts", () => {
  test('are all there', () => expect(cases.length).toBeGreaterThanOrEqual(51));

  test.each(cases)('$file is read with no flags', async (given) => {
    const kind = given.file.split('/')[0];
    const expected = { ...given, ...EITHER_WAY[kind] };
    const results = [];
    for await (const result of readInputs([join(given.folder, given.file)], {})) results.push(result);
    const failures = results.flatMap(({ message }) => message ?? []);
    expect(failures).toEqual(given.shouldRefuse ? [expect.stringMatching(REFUSALS[kind])] : []);
    if (given.shouldRefuse) return;

    const recordings = results.map(({ recording }) => recording);
    const seconds = recordings.reduce((sum, one) => sum + secondsOf(one), 0);
    const steps = recordings.reduce((sum, { time }) => sum + time.length - 1, 0);
    expect(recordings).toHaveLength(expected.trials);
    expect(Math.abs(seconds - expected.seconds)).toBeLessThan(0.11);
    expect(steps / seconds / expected.rateHz).toBeCloseTo(1, 1);
    expect(streamsOf(recordings[0].streams)).toEqual(expected.streams);
    expect([...new Set(recordings.flatMap(labelsOf))]).toEqual(expected.labels);
    if (expected.subject) expect(recordings[0].subject).toBe(expected.subject);
    if (expected.samples) expect(recordings[0].time).toHaveLength(expected.samples);
    expected.firstGyro?.forEach((value, axis) =>
      expect(recordings[0].streams.gyro[axis][0]).toBeCloseTo(value),
    );
    const slack = kind === 'short-vertical-gesture' ? 0.25 : 0.05;
    expect(Math.abs(rms(recordings, 'acc') - expected.accRms)).toBeLessThan(slack * expected.accRms + 0.003);
    if (expected.gyroRms) expect(rms(recordings, 'gyro') / expected.gyroRms).toBeCloseTo(1, 1);
    expected.gravityMean?.forEach((value, axis) =>
      expect(Math.abs(mean(valuesOf(recordings, 'gravity', axis)) - value)).toBeLessThan(0.6),
    );
    const warnings = results
      .flatMap((result) => result.warnings)
      .filter((warning) => !/^The rate is only|^Dropped \d+ rows with missing/.test(warning));
    expect(warnings.filter((warning) => !WARNINGS[kind]?.some((pattern) => pattern.test(warning)))).toEqual(
      [],
    );
    for (const pattern of WARNINGS[kind] ?? []) expect(warnings.join('\n')).toMatch(pattern);
  });
});
