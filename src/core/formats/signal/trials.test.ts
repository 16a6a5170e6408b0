import { describe, expect, test } from 'vitest';
import {
  accAt,
  csvOf,
  gyroAt,
  loggerCsv,
  PLAIN_HEADER,
  plainCsvOf,
  readOne,
  readTrials,
  refusal,
} from '../../../../support/format-samples';
import { labelsOf, secondsOf, STANDARD_GRAVITY } from '../../recording/recording';
import { sampleAt } from '../../recording/samples';

const timed = (timeAt, count = 300) =>
  csvOf(PLAIN_HEADER, (t, i) => [timeAt(t, i), ...accAt(t), ...gyroAt(t)], { count });
const measured = (acc, gyro = gyroAt, header = PLAIN_HEADER) =>
  csvOf(header, (t) => [t, ...acc(t), ...gyro(t)], { count: 600 });
const near = (vector) => vector.map((value) => expect.closeTo(value, 6));
const lengthsOf = async (text) =>
  (await readTrials({ 'a.csv': text })).map(({ recording }) => recording.time.length);
const decided = ({ decisions }, topic) => decisions.find((decision) => decision.topic === topic).value;
const withRows = (change) =>
  [PLAIN_HEADER, ...change(plainCsvOf().trimEnd().split('\n').slice(1))].join('\n');

/** An ISO time that passes midnight, at the end of 1 February, after one second. */
const iso = (t) => new Date(Date.UTC(2024, 1, 1, 23, 59, 59) + Math.round(t * 1000)).toISOString();
const respelt = (spelling) => (t) => iso(t).replace(/(....)-(..)-(..)T(..):(..):(..)\.(...)Z/, spelling);

describe('time', () => {
  test.each(
    Object.entries({
      milliseconds: (_, i) => 10 * i,
      'microseconds since boot': (_, i) => 1_500_000_000 + 10_000 * i,
      'nanoseconds since boot': (_, i) => 1_234_567_000_000_000 + 1e7 * i,
      'seconds since 1970': (t) => (1_761_467_380 + t).toFixed(2),
      'milliseconds since 1970': (_, i) => 1_761_467_380_000 + 10 * i,
      'nanoseconds since 1970': (_, i) => 1_761_467_380_892_789_800n + 10_000_000n * BigInt(i),
      'milliseconds with thousands separators': (_, i) => `"${(500 + 10 * i).toLocaleString('en-US')}"`,
      "a spreadsheet's days": (t) => 45_000.5 + t / 86_400,
      'seconds with a decimal comma, among points': (t) => `"${t.toFixed(3).replace('.', ',')}"`,
      'ISO 8601': iso,
      'an offset from UTC': respelt('$1-$2-$3 $4:$5:$6.$7+02:00'),
      'day first': respelt('$3/$2/$1 $4:$5:$6.$7'),
      'month first': respelt('$2/$3/$1 $4:$5:$6.$7'),
      'dots and a decimal comma': respelt('"$3.$2.$1 $4:$5:$6,$7"'),
      'a month by name': respelt('$3-Feb-$1 $4:$5:$6.$7'),
      'a twelve-hour clock': (t) => respelt(t < 1 ? '$2/$3/$1 11:$5:$6.$7 PM' : '$2/$3/$1 12:$5:$6.$7 AM')(t),
      'no separators': respelt('$1$2$3T$4$5$6.$7'),
      'the time of day alone': respelt('$4:$5:$6:$7'),
      'minutes and seconds': respelt('$5:$6.$7'),
    }),
  )('written as %s gives the same seconds', async (_, timeAt) => {
    const { recording, warnings } = await readOne(timed(timeAt));
    expect([...recording.time]).toEqual(Array.from({ length: 300 }, (_, i) => expect.closeTo(i / 100, 5)));
    expect(warnings).toEqual([]);
  });

  test('in whole seconds has its rows spread evenly', async () => {
    const { recording, warnings } = await readOne(timed((t) => iso(t + 0.3).slice(0, 19), 500));
    expect([recording.time.length, secondsOf(recording)]).toEqual([500, expect.closeTo(4.99, 1)]);
    expect(recording.time[150] - recording.time[100]).toBeCloseTo(0.5, 6);
    expect(warnings[0]).toContain('coarser than the sensor');
  });

  test('rounded by a spreadsheet is refused, and the rate mends it', async () => {
    const text = timed(() => '1.76E+18');
    expect(await refusal(text)).toMatch(
      /walk\.csv: a spreadsheet has rounded the times in "time" to values like 1\.76E\+18.*--rate/,
    );
    expect(secondsOf((await readOne(text, { rateHz: 50 })).recording)).toBe(5.98);
  });

  test('rounded by a spreadsheet gives way to a column that is whole', async () => {
    const { recording, warnings } = await readOne(loggerCsv(accAt).replace(/^\d{19}/gm, '1.76182E+18'));
    expect(secondsOf(recording)).toBe(2.99);
    expect(warnings[0]).toContain('A spreadsheet has rounded "time"');
  });

  test('that may only count rows is pointed out, and its unit can be given', async () => {
    expect((await readOne(timed((_, i) => i))).warnings[0]).toContain('goes up by 1 a row');
    expect(
      secondsOf(
        (
          await readOne(
            timed((_, i) => 100 * i),
            { timeUnit: 'ms' },
          )
        ).recording,
      ),
    ).toBe(29.9);
  });

  test.each([
    ['is missing', csvOf('acc_x,acc_y,acc_z', accAt), 'no time column'],
    ['changes once a minute', timed((t) => iso(t).slice(0, 16)), 'change less than once a second'],
    ['is faster than 2,000 Hz', timed((_, i) => i / 2500), '2,500 Hz; the limit is 2,000 Hz'],
    ['runs past 24 hours', timed((_, i) => i / 2, 173_000), 'the limit for one recording is 24 hours'],
  ])('that %s is refused', async (_, text, message) => {
    expect(await refusal(text)).toContain(message);
  });
});

describe('joined trials', () => {
  test('are split at gaps, even of a year, and share their path', async () => {
    const trials = await readTrials({
      'a.csv': timed((t) => t + (t >= 1 ? 0.7 : 0) + (t >= 2.5 ? 31_536_000 : 0)),
    });
    expect(
      trials.map(({ recording: { time, origin }, offsetSeconds }) => [
        time.length,
        time[0],
        origin.path,
        origin.part,
        offsetSeconds,
      ]),
    ).toEqual([
      [100, 0, 'a.csv', 1, 0],
      [150, 0, 'a.csv', 2, 1.7],
      [50, 0, 'a.csv', 3, expect.closeTo(31_536_003.2, 5)],
    ]);
  });

  test('are split where the clock restarts', async () => {
    expect(await lengthsOf(timed((_, i) => (i % 120) / 100))).toEqual([120, 120, 60]);
  });

  test.each(['trial_id', 'subject'])('are split where %s changes, or alternates', async (column) => {
    const keyed = (keyAt) =>
      csvOf(`${PLAIN_HEADER},${column}`, (t, i) => [t, ...accAt(t), ...gyroAt(t), keyAt(i)]);
    expect(await lengthsOf(keyed((i) => (i < 110 ? 'a' : 'b')))).toEqual([110, 190]);
    expect(await lengthsOf(keyed((i) => 'abc'[i % 3]))).toEqual([100, 100, 100]);
    expect(await lengthsOf(keyed((i) => (i === 0 ? 'a' : '')))).toEqual([300]);
  });
});

describe('untidy rows', () => {
  test.each([
    [
      'repeated',
      (rows) => rows.flatMap((row, i) => (i % 50 === 0 ? [row, row] : [row])),
      'Dropped 6 rows with a repeated timestamp.',
    ],
    [
      'all doubled',
      (rows) => rows.flatMap((row) => [row, row]),
      'Dropped 300 rows with a repeated timestamp.',
    ],
    ['swapped', (rows) => rows.with(10, rows[11]).with(11, rows[10]), 'Put 1 row back in time order.'],
    [
      'far from their places',
      (rows) => rows.with(20, rows[280]).with(280, rows[20]),
      'Put 2 rows back in time order.',
    ],
    ['reversed', (rows) => rows.toReversed(), 'Put 299 rows back in time order.'],
    ['shuffled', (rows) => rows.map((_, i) => rows[(i * 131) % 300]), 'Put 130 rows back in time order.'],
  ])('that are %s are mended and counted', async (_, change, warning) => {
    const { recording, warnings } = await readOne(withRows(change));
    expect([...recording.streams.acc[0]]).toEqual(Array.from({ length: 300 }, (_, i) => accAt(i / 100)[0]));
    expect(warnings).toEqual([warning]);
  });

  test('with missing values have them interpolated and counted', async () => {
    const holes = { 40: '', 41: 'NaN', 90: '#N/A' };
    const { recording, warnings } = await readOne(
      csvOf('time,acc_x,acc_y,acc_z', (t, i) => [t, holes[i] ?? i / 1000, 0, 0]),
    );
    expect([40, 41, 90].map((row) => recording.streams.acc[0][row])).toEqual(near([0.04, 0.041, 0.09]));
    expect(warnings).toEqual(['Filled in 3 missing values from the rows on either side.']);
  });

  test('with a long hole are split there, and nothing is made up', async () => {
    expect(
      await lengthsOf(csvOf('time,acc_x,acc_y,acc_z', (t) => [t, t >= 1 && t < 1.6 ? '' : 0.1, 0, 0])),
    ).toEqual([100, 140]);
  });

  test('with no gyroscope values are read without that stream', async () => {
    const { recording, warnings } = await readOne(measured(accAt, () => ['', '', '']));
    expect([Object.keys(recording.streams), warnings]).toEqual([
      ['acc'],
      [expect.stringContaining('Left the gyroscope out')],
    ]);
  });
});

describe('units', () => {
  const total = (t) => accAt(t).map((value, axis) => value + [0, 5.88399, 7.84532][axis]);

  test.each([
    ['m/s2', 1],
    ['g', STANDARD_GRAVITY],
    ['mg', STANDARD_GRAVITY / 1000],
  ])('gravity shows that acceleration is in %s', async (unit, size) => {
    const result = await readOne(measured((t) => total(t).map((value) => value / size)));
    const { acc, gravity } = sampleAt(result.recording, 500);
    expect([decided(result, 'accUnit'), decided(result, 'gravity')]).toEqual([unit, 'included']);
    expect(acc.map((value, axis) => value + gravity[axis])).toEqual(near(total(5)));
    expect(Math.hypot(...gravity)).toBeCloseTo(9.8, 0);
  });

  test('hard shaking is not taken for gravity', async () => {
    const shaking = (t) => [0, t < 1 ? 0.1 : 8 + 30 * Math.sin(30 * t), 0];
    expect(decided(await readOne(measured(shaking)), 'gravity')).toBe('excluded');
  });

  test('degrees a second are told by their size', async () => {
    const { recording } = await readOne(
      measured(accAt, (t) => gyroAt(t).map((value) => (value * 180) / Math.PI)),
    );
    expect(sampleAt(recording, 7).gyro).toEqual(near(gyroAt(0.07)));
  });

  test('gravity under the short names of a gyroscope is read as gravity, with a warning', async () => {
    const { recording, warnings } = await readOne(measured(accAt, () => [0, 0, 9.81], 't,ax,ay,az,gx,gy,gz'));
    expect(sampleAt(recording, 3)).toEqual({ time: 0.03, acc: accAt(0.03), gravity: [0, 0, 9.81] });
    expect(warnings).toEqual([expect.stringContaining('If they are rotation')]);
  });

  test('headings are believed', async () => {
    const { recording } = await readOne(
      measured(
        () => [0.1, 0, 0],
        () => [0, 0, 1.8],
        'time,ax (g),ay (g),az (g),gx (°/s),gy (°/s),gz (°/s)',
      ),
    );
    expect(sampleAt(recording, 0)).toEqual({
      time: 0,
      acc: near([0.980665, 0, 0]),
      gyro: near([0, 0, Math.PI / 100]),
    });
  });

  test('acceleration that may be in g without gravity is pointed out', async () => {
    const { warnings } = await readOne(measured((t) => accAt(t).map((value) => value / STANDARD_GRAVITY)));
    expect(warnings).toContainEqual(expect.stringMatching(/If it is in g.*--acc-unit g/));
  });

  test("the user's word overrides every guess", async () => {
    const overrides = {
      accUnit: 'g',
      gyroUnit: 'deg/s',
      gravity: 'excluded',
      label: ' Hopping',
      subject: 'Me',
    };
    const { recording } = await readOne(
      measured(
        () => [0, 0, 1],
        () => [180, 0, 0].map((value) => value / 100),
      ),
      overrides,
    );
    expect(sampleAt(recording, 0)).toEqual({
      time: 0,
      acc: [0, 0, 9.80665],
      gyro: near([Math.PI / 100, 0, 0]),
    });
    expect([labelsOf(recording), recording.subject]).toEqual([['hopping'], 'Me']);
  });
});
