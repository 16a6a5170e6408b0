import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { csvOf, PLAIN_HEADER, readOne, readTrials } from '../../../../support/format-samples';
import { STRIDE, swingAt } from '../../../../support/format-makers';
import { secondsOf, STANDARD_GRAVITY as G } from '../../recording/recording';
import { sampleAt } from '../../recording/samples';
import { plainCsv } from '../writers/plain-csv';

const DEGREE = Math.PI / 180;
const over = (vector, size) => vector.map((value) => (value / size).toFixed(5));
const near = (vector, digits = 3) => vector.map((value) => expect.closeTo(value, digits));
const felt = ({ acc, gravity }) => acc.map((value, axis) => value + (gravity?.[axis] ?? 0));
const decided = ({ decisions }, topic) => decisions.find((decision) => decision.topic === topic)?.value;
const fileOf = (cellsAt, { header = PLAIN_HEADER, swing = STRIDE, count = 400 } = {}) =>
  csvOf(header, (t, i) => [t.toFixed(2), ...cellsAt(swingAt(t, swing), i)], { count, rateHz: 50 });
const ACC_ONLY = { header: 'time,x,y,z' };

test('made-up motion in any units, order and layout is read right or warned of, and nine in ten need no warning', async () => {
  const between = (min, max) =>
    fc.noBias(fc.integer({ min: 100 * min, max: 100 * max })).map((value) => value / 100);
  const direction = fc
    .tuple(between(-1, 1), between(-1, 1), between(-1, 1))
    .filter((v) => Math.hypot(...v) > 0.3);
  const cases = fc.record({
    swing: fc.record({
      axis: direction,
      down: direction,
      angle: between(0.1, 0.6),
      push: between(1, 8),
      hz: between(0.5, 1.5),
    }),
    rateHz: fc.constantFrom(25, 50, 100),
    seconds: between(2, 8),
    // Without gravity, only a heading could tell another unit.
    acc: fc.constantFrom(
      ['total', 1, 'm/s^2'],
      ['total', G, 'g'],
      ['total', G / 1000, 'mg'],
      ['linear', 1, 'm/s^2'],
    ),
    gyro: fc.constantFrom([1, 'rad/s'], [DEGREE, 'deg/s'], undefined),
    perSecond: fc.constantFrom(1, 1e3, 1e6, 1e9),
    layout: fc.constantFrom('plain', 'short', 'units', 'headless', 'paired'),
    order: fc.shuffledSubarray([0, 1, 2, 3, 4, 5, 6], { minLength: 7 }),
  });
  let quiet = 0;
  const samples = fc.sample(cases, { seed: 12, numRuns: 300 });
  for (const one of samples) {
    const { swing, rateHz, acc, gyro, layout, order } = one;
    const names = (prefix, unit) =>
      [...'xyz'].map((axis) => prefix + axis + (layout === 'units' ? ` (${unit})` : ''));
    const [a, w] = { short: ['a', 'g'], paired: ['', ''] }[layout] ?? ['acc_', 'gyro_'];
    const headings = ['time', ...names(a, acc[2]), ...names(w, gyro?.[1])];
    const table = (columns) =>
      csvOf(
        layout === 'headless' ? '' : columns.map((column) => headings[column]).join(','),
        (t) => {
          const motion = swingAt(t, swing);
          const cells = [
            (t * one.perSecond).toFixed(2),
            ...over(motion[acc[0]], acc[1]),
            ...over(motion.gyro, gyro?.[0] ?? 1),
          ];
          return columns.map((column) => cells[column]);
        },
        { rateHz, count: Math.round(one.seconds * rateHz) },
      );
    const ordered =
      layout !== 'headless' ? order : order[0] % 2 ? [0, 1, 2, 3, 4, 5, 6] : [0, 4, 5, 6, 1, 2, 3];
    const files =
      layout === 'paired'
        ? { 'walk/acc.csv': table([0, 1, 2, 3]), ...(gyro && { 'walk/gyro.csv': table([0, 4, 5, 6]) }) }
        : { 'walk.csv': table(ordered.filter((column) => gyro || column < 4)) };
    const { recording, warnings } = await readOne(files);
    if (warnings.some((warning) => warning.includes('(--'))) continue;
    const [sample, truth] = [sampleAt(recording, rateHz), swingAt(1, swing)];
    expect([sample.time, felt(sample), 'gravity' in sample, sample.gyro], JSON.stringify(one)).toEqual([
      1,
      near(truth[acc[0]]),
      acc[0] === 'total',
      gyro && near(truth.gyro),
    ]);
    quiet++;
  }
  expect(quiet / samples.length).toBeGreaterThanOrEqual(0.9);
});

describe('gravity', () => {
  const jump = (t) =>
    (t * 2) % 1 < 0.55 ? 0 : (G / 0.45) * (Math.PI / 2) * Math.sin((((t * 2) % 1) - 0.55) * (Math.PI / 0.45));
  const noisy = (value, i) => (value + 0.2 * Math.sin(i * i)).toFixed(3);

  test.each([
    ['included', 0],
    ['excluded', G],
  ])('is %s in jumps, whose free fall is as calm as a rest', async (gravity, less) => {
    const text = csvOf(
      'time,x,y,z',
      (t, i) => [t, noisy(0, i), noisy(jump(t) - less, i + 1), noisy(0, i + 2)],
      { count: 800 },
    );
    expect(decided(await readOne(text), 'gravity')).toBe(gravity);
  });

  test('makes rows of zeros a sleeping sensor', async () => {
    const text = fileOf(({ total }, i) => (i >= 100 && i < 300 ? [0, 0, 0] : over(total, G)), ACC_ONLY);
    const trials = await readTrials({ 'a.csv': text });
    expect(trials.map(({ recording }) => recording.time.length)).toEqual([100, 100]);
    expect(felt(sampleAt(trials[1].recording, 0))).toEqual(near(swingAt(6).total));
    expect(trials[0].warnings.join()).toContain('200 rows of 0, 0, 0');
  });

  test('is absent from a phone on a table, whose zeros are samples', async () => {
    const { recording, warnings } = await readOne(fileOf((_, i) => [i % 40 === 0 ? 0.1 : 0, 0, 0], ACC_ONLY));
    expect([recording.time.length, Object.keys(recording.streams), warnings]).toEqual([400, ['acc'], []]);
  });

  test('that points against the acceleration with it is turned round, with a warning', async () => {
    const header = 'time,acc_x,acc_y,acc_z,gravity_x,gravity_y,gravity_z';
    const { recording, warnings } = await readOne(
      fileOf(({ total, gravity }) => [...over(total, 1), ...over(gravity, -1)], { header }),
    );
    expect(sampleAt(recording, 50).acc).toEqual(near(swingAt(1).linear));
    expect(warnings).toEqual([expect.stringContaining('--acc-sign')]);
  });
});

describe('the gyroscope', () => {
  test("under the accelerometer's headings is found out", async () => {
    const { recording, warnings, columns } = await readOne(
      fileOf(({ total, gyro }) => [...over(gyro, 1), ...over(total, 1)]),
    );
    expect([sampleAt(recording, 50).gyro, columns.roles.acc_x]).toEqual([near(swingAt(1).gyro), 'gyro_x']);
    expect(warnings).toEqual([expect.stringContaining('against their headings')]);
  });

  test('with its axes in another order is pointed out', async () => {
    const swing = { ...STRIDE, angle: 0.8, push: 1, hz: 0.4 };
    const { warnings } = await readOne(
      fileOf(({ total, gyro: [x, y, z] }) => over([...total, y, z, x], 1), { swing }),
    );
    expect(warnings).toEqual([expect.stringMatching(/x is "gyro_z", y is "gyro_x".*--column/)]);
  });
});

describe('raw counts', () => {
  const counts = (vector, size) => vector.map((value) => Math.round(value / size));
  const text = fileOf(({ total, gyro }) => [...counts(total, G / 4096), ...counts(gyro, DEGREE / 32.8)]);

  test('are scaled, with warnings that name the flags', async () => {
    const { recording, warnings } = await readOne(text);
    expect([felt(sampleAt(recording, 50)), sampleAt(recording, 50).gyro]).toEqual([
      near(swingAt(1).total, 2),
      near(swingAt(1).gyro, 2),
    ]);
    expect(warnings).toEqual([
      expect.stringContaining('--acc-scale 4096'),
      expect.stringContaining('--gyro-scale'),
    ]);
  });

  test("take the user's scales and sign without a word", async () => {
    const { recording, warnings } = await readOne(text, { accScale: 2048, gyroScale: 16.4, accSign: 'ios' });
    const { total, gyro } = swingAt(1);
    expect(felt(sampleAt(recording, 50))).toEqual(
      near(
        total.map((value) => -2 * value),
        2,
      ),
    );
    expect([sampleAt(recording, 50).gyro, warnings]).toEqual([
      near(
        gyro.map((value) => 2 * value),
        2,
      ),
      [],
    ]);
  });

  test.each([{ accScale: 0 }, { gyroScale: NaN }, { accScale: 64, accUnit: 'g' }, { accSign: 'android' }])(
    'refuse %o',
    async (overrides) => {
      await expect(readOne(text, overrides)).rejects.toThrow(/scale|sign/);
    },
  );
});

test('a stated unit is believed, with a warning if the motion plainly disagrees', async () => {
  const { recording, warnings } = await readOne(
    fileOf(({ total }) => over(total, 1), { header: 'time,x (g),y (g),z (g)' }),
  );
  expect(felt(sampleAt(recording, 50))).toEqual(near(swingAt(1).total.map((value) => value * G)));
  expect(warnings).toEqual([expect.stringContaining('--acc-unit m/s2')]);
});

describe('in a batch', () => {
  const inDegrees = (swing) =>
    fileOf(({ total, gyro }) => [...over(total, 1), ...over(gyro, DEGREE)], { swing });
  // Turning about the upright, which gravity cannot confirm.
  const tie = inDegrees({ axis: [0, 0, 1], down: [0, 0, 1], angle: 0.008, push: 0.9, hz: 1 });
  const plain = { 'a.csv': inDegrees(STRIDE), 'c.csv': inDegrees({ ...STRIDE, hz: 1.1 }) };
  const inRadians = fileOf(({ total, gyro }) => over([...total, ...gyro], 1));
  const resultOf = async (files) =>
    (await readTrials(files)).find(({ recording }) => recording.name === 'b.csv');

  test('files of the same layout break a tie', async () => {
    expect((await readOne(tie)).warnings).toEqual([expect.stringContaining('--gyro-unit')]);
    const result = await resultOf({ 'b.csv': tie, ...plain });
    expect([decided(result, 'gyroUnit'), result.warnings]).toEqual(['deg/s', []]);
  });

  test('files that disagree, or have other headings, break none', async () => {
    const renamed = Object.fromEntries(
      Object.entries(plain).map(([name, text]) => [name, text.replace('time', 't')]),
    );
    for (const others of [{ ...plain, 'd.csv': inRadians }, renamed])
      expect((await resultOf({ 'b.csv': tie, ...others })).warnings).toEqual([
        expect.stringContaining('--gyro-unit'),
      ]);
  });

  test("a file's own evidence outweighs the rest", async () => {
    const result = await resultOf({ ...plain, 'b.csv': inRadians });
    expect([decided(result, 'gyroUnit'), result.warnings]).toEqual(['rad/s', []]);
  });

  test.each([
    ['a steady pull of 9.8', ({ total, gyro }) => [...total, ...gyro]],
    [
      'a steady pull of 1, between zeros',
      ({ total, gyro }, i) => [...over(total, i % 100 < 50 ? G : Infinity), ...gyro],
    ],
    ['turning as fast as degrees', ({ linear, gyro }) => [...linear, ...gyro.map((value) => value / DEGREE)]],
  ])('what Kinemark wrote reads back exactly, though it has %s', async (_, cellsAt) => {
    const { recording } = await readOne(fileOf(cellsAt), {
      gravity: 'excluded',
      accUnit: 'm/s2',
      gyroUnit: 'rad/s',
    });
    const written = [...plainCsv([recording])].join('');
    for (const others of [{}, plain]) {
      const back = await resultOf({ 'b.csv': written, ...others });
      expect([back.recording.streams, secondsOf(back.recording), back.warnings]).toEqual([
        recording.streams,
        7.98,
        [],
      ]);
    }
  });
});
