import { dot, sum } from '../../math/arrays';
import type { Matrix } from '../../math/matrix';
import { blurred, detrended, lengths, runningSums, slopes } from '../../math/signal';
import { mean, rangeOf } from '../../math/statistics';
import { STANDARD_GRAVITY } from '../../recording/recording';
import { RATE_HZ, type Motion } from './motion';

/** A gesture, with its pace and its strength set apart from its form. */
export interface Shape {
  /** `POINTS` rows, spaced by effort. Each is some vectors in the phone's axes, then one number that no turn changes. */
  points: Matrix;
  /** Where each point lies among the ticks. */
  places: number[];
  /** The acceleration at the points, about its mean, axis by axis. */
  swing: number[][];
  /** Which way is up, on average, or zeros where gravity is not known. */
  up: number[];
  logStrength: number;
  logRotation: number;
  logTicks: number;
}

export const POINTS = 24;

// The spreads of blurs, in ticks.
const SMOOTHING = 0.04 * RATE_HZ;
const EFFORT_SMOOTHING = 0.06 * RATE_HZ;
const EFFORT_SPREADING = 0.1 * RATE_HZ;
const TILT = 0.4 * RATE_HZ;
const DRIFT = 0.5 * RATE_HZ;

/** In m/s³ for each rad/s. */
const ROTATION_EFFORT = 5;

// Effort under this share of the greatest is rest, and how long someone waits is no part of a gesture.
const REST_SHARE = 0.2;

// What each view of the motion counts for, once scaled to 1.
const WEIGHTS = { acc: 0.5, push: 0.5, jerk: 0.5, velocity: 0.5, lift: 1, rotation: 1.8, angle: 1 };

// Scaling must not blow a resting sensor's noise up to the size of a gesture.
const ACC_NOISE = 0.02;
const GYRO_NOISE = 0.05;

/** How much of the gesture happens in each tick. The root keeps one sharp jolt from taking all the points. */
export function effortOf({ acc, gyro }: Motion): Float64Array {
  const jerk = lengths(acc.map((axis) => slopes(blurred(axis, EFFORT_SMOOTHING))));
  const rotation = gyro.length > 0 ? lengths(gyro.map((axis) => blurred(axis, SMOOTHING))) : undefined;
  const effort = jerk.map((value, i) => RATE_HZ * value + ROTATION_EFFORT * (rotation?.[i] ?? 0));
  const spread = blurred(effort, EFFORT_SPREADING);
  const rest = REST_SHARE * rangeOf(spread)[1];
  return effort.map((value, i) => Math.sqrt(Math.max(0, (value + spread[i]) / 2 - rest)));
}

function placesOf(effort: Float64Array): number[] {
  const weights = sum(effort) > 0 ? effort : effort.map(() => 1);
  const total = sum(weights);
  const places: number[] = [];
  for (let tick = 0, before = 0; places.length < POINTS;) {
    const wanted = ((places.length + 0.5) / POINTS) * total;
    while (before + weights[tick] < wanted) before += weights[tick++];
    const place = tick - 0.5 + (wanted - before) / weights[tick];
    places.push(Math.min(effort.length - 1, Math.max(0, place)));
  }
  return places;
}

function centred(values: number[]): number[] {
  const centre = mean(values);
  return values.map((value) => value - centre);
}

const sizeOf = (axes: number[][]) => Math.sqrt(sum(axes.map((axis) => dot(axis, axis))) / POINTS);

const scaled = (axes: number[][], weight: number, size = sizeOf(axes) + 1e-6) =>
  axes.map((axis) => axis.map((value) => (weight * value) / size));

export function shapeOf(motion: Motion): Shape {
  const places = placesOf(effortOf(motion));
  const pick = (signal: Float64Array) =>
    places.map((place) => {
      const below = Math.floor(place);
      return signal[below] + (place - below) * (signal[Math.ceil(place)] - signal[below]);
    });
  const [acc, gyro] = [motion.acc, motion.gyro].map((axes) => axes.map((axis) => blurred(axis, SMOOTHING)));
  const felt = acc.map(pick);
  const swing = felt.map(centred);
  const rotation = gyro.map(pick);
  const [strength, spin] = [sizeOf(swing) + ACC_NOISE, sizeOf(rotation) + GYRO_NOISE];
  const velocity = acc.map((axis) => pick(detrended(runningSums(detrended(axis, DRIFT)), DRIFT)));
  const angle = gyro.map((axis) => centred(pick(runningSums(axis))));
  const lift = pick(lengths(acc)).map((length) => (motion.hasGravity ? length - STANDARD_GRAVITY : 0));
  const columns = [
    ...scaled(swing, WEIGHTS.acc, strength),
    ...scaled(
      acc.map((axis) => pick(detrended(axis, TILT))),
      WEIGHTS.push,
    ),
    ...scaled(acc.map(slopes).map(pick), WEIGHTS.jerk),
    ...scaled(velocity, WEIGHTS.velocity),
    ...scaled(rotation, WEIGHTS.rotation, spin),
    ...scaled(angle, WEIGHTS.angle * (1 - GYRO_NOISE / spin)),
    ...scaled([lift], WEIGHTS.lift, strength),
  ];
  const size = sizeOf(columns) + 1e-6;
  const data = new Float64Array(POINTS * columns.length);
  columns.forEach((column, c) => column.forEach((value, i) => (data[i * columns.length + c] = value / size)));
  const up = felt.map((axis) => (motion.hasGravity ? mean(axis) : 0));
  return {
    points: { rows: POINTS, columns: columns.length, data },
    places,
    swing,
    up: up.map((value) => value / (Math.hypot(...up) + 1e-6)),
    logStrength: Math.log(strength),
    logRotation: Math.log(spin),
    logTicks: Math.log(places[POINTS - 2] - places[1] + 1),
  };
}
