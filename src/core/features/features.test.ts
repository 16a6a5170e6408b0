import fc from 'fast-check';
import { expect, test } from 'vitest';
import { worstDifference } from '../../../support/close';
import { madeUpRecording } from '../../../support/motion';
import { dot, range } from '../math/arrays';
import { buffers } from '../math/spectrum';
import { basicFeatures } from './basic';
import { classicFeatures } from './classic-163';
import { motionFeatures } from './motion';
import { perAxisFeatures, perAxisNames, samplesWithPeaks } from './per-axis';

const SHAPE = { rateHz: 100, size: 200, step: 50 };
const STREAMS = ['acc', 'gyro'];

const channelsOf = (activity, seed, streams = STREAMS) => {
  const recording = madeUpRecording(activity, { seed, seconds: 1.99 });
  return streams.flatMap((name) => recording.streams[name]);
};

/** A 2 Hz wave of height 3 about 1, on the first axis alone. */
const WAVE = [
  Float64Array.from(range(200), (i) => 1 + 3 * Math.cos((4 * Math.PI * i) / 100)),
  ...buffers(5, 200),
];

const named = (names, values) => Object.fromEntries(names.map((name, i) => [name, values[i]]));
const near = (values) =>
  Object.fromEntries(Object.entries(values).map(([name, value]) => [name, expect.closeTo(value, 2)]));

test('turning or mirroring the phone changes no free feature', () => {
  const { measure } = motionFeatures(SHAPE, STREAMS);
  const direction = fc.array(fc.integer({ min: 1, max: 99 }), { minLength: 3, maxLength: 3 });
  const property = fc.property(
    fc.constantFrom('standing', 'walking', 'jumping'),
    fc.nat(),
    fc.array(direction, { minLength: 1, maxLength: 3 }),
    (activity, seed, mirrors) => {
      // Any rotation is two reflections.
      const reflect = (vector, normal) =>
        vector.map((value, i) => value - (2 * dot(vector, normal) * normal[i]) / dot(normal, normal));
      const channels = channelsOf(activity, seed);
      const turned = channels.map((channel, c) =>
        channel.map(
          (_, i) =>
            mirrors.reduce(
              reflect,
              range(3).map((axis) => channels[c - (c % 3) + axis][i]),
            )[c % 3],
        ),
      );
      expect(worstDifference(measure(turned), measure(channels))).toBeLessThan(1e-4);
    },
  );
  fc.assert(property, { seed: 1, numRuns: 20 });
});

test('fewer streams give a leading part of the same features', () => {
  const all = ['acc', 'gyro', 'gravity'];
  const [one, two, three] = [1, 2, 3].map((count) => {
    const streams = all.slice(0, count);
    return [...motionFeatures(SHAPE, streams).measure(channelsOf('walking', 1, streams))];
  });
  expect([three.slice(0, one.length), three.slice(0, two.length)]).toEqual([one, two]);
});

test.each([
  ['default', motionFeatures, ['acc', 'gyro', 'gravity']],
  ['default, body-worn', motionFeatures, ['back', 'thigh']],
  ['163', classicFeatures, STREAMS],
  ['basic', basicFeatures, STREAMS],
  ['per-axis', samplesWithPeaks, STREAMS],
])(
  'the %s features of a constant signal are finite, and each has a name of its own',
  (_, makeSet, streams) => {
    for (const shape of [SHAPE, { rateHz: 32, size: 16, step: 1 }, { rateHz: 50, size: 125, step: 1 }]) {
      const { names, measure } = makeSet(shape, streams);
      for (const level of [0, 9.8]) {
        const values = measure(buffers(3 * streams.length, shape.size).map((channel) => channel.fill(level)));
        expect(names.filter((_, i) => !Number.isFinite(values[i]))).toEqual([]);
        expect(new Set(names).size).toBe(values.length);
      }
    }
  },
);

test("a wave's default features are those of a wave", () => {
  const { names, measure } = motionFeatures(SHAPE, STREAMS);
  const logSpread = Math.log(3 / Math.SQRT2);
  expect(named(names, measure(WAVE))).toMatchObject(
    near({
      acc_log_eigenvalue_1: logSpread,
      acc_log_eigenvalue_2: Math.log(0.03),
      acc_main_log_kurtosis: Math.log(1.5),
      acc_main_skew: 0,
    }),
  );
});

test("a wave's 163 features are those of a wave", () => {
  const { names, measure } = classicFeatures(SHAPE, STREAMS);
  expect(names).toHaveLength(163);
  expect(named(names, measure(WAVE))).toMatchObject(
    near({
      accel_x_mean: 1,
      accel_x_variance: 900 / 199,
      accel_x_range: 6,
      accel_x_kurtosis: -1.5,
      accel_x_energy: 1100,
      accel_x_zcr: 8 / 199,
      accel_x_dominant_freq: 2,
      accel_x_mean_freq: 1.2,
    }),
  );
});

test("a wave's basic features are those of a wave", () => {
  const { names, measure } = basicFeatures(SHAPE, STREAMS);
  const features = named(names, measure(WAVE));
  expect(features).toMatchObject(
    near({ acc_x_mean: 1, acc_x_rms: Math.sqrt(5.5), acc_x_spectral_energy: 450 }),
  );
  expect(Math.abs(features.acc_x_dominant_freq - 2)).toBeLessThan(0.1);
});

test("the forest's 54 features are those of the z-scored wave", () => {
  const scaling = { means: range(6).fill(1), spreads: range(6).fill(3) };
  const names = perAxisNames(STREAMS);
  expect(names).toHaveLength(54);
  expect(
    named(names, perAxisFeatures(samplesWithPeaks(SHAPE, STREAMS).measure(WAVE), scaling)),
  ).toMatchObject(
    near({
      acc_x_mean: 0,
      acc_x_std: Math.SQRT1_2,
      acc_x_min: -1,
      acc_x_energy: 100,
      acc_x_sma: 2 / Math.PI,
      acc_x_fft_peak: 100,
      acc_x_fft_peak_bin: 4,
    }),
  );
});
