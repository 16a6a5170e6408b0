import { buffers } from '../../math/spectrum';
import { STANDARD_GRAVITY, type StreamName, type Vector } from '../../recording/recording';
import { cross, principalAxis } from '../principal-axis';

/**
 * What the encoder sees of a window. Everything is measured along the window's own principal axes, each pointing the
 * way that its motion is skewed, so turning the phone, mirroring it or negating its acceleration changes nothing.
 */

/** The only windows that the encoder fits. It averages them down to half this rate. */
export const ENCODED_WINDOW = { rateHz: 64, size: 128 };

export const SIGNALS = { steps: 64, channels: 12 };

/** What is true of a window as a whole. */
export interface WindowSummary {
  hasGyro: boolean;
  hasGravity: boolean;
  /** Root mean squares, in m/s² and rad/s. */
  accStrength: number;
  gyroStrength: number;
  /** The size of the mean acceleration, in m/s². */
  weight: number;
  /** Where up is, along the window's own axes. Zeros without gravity. */
  up: number[];
}

// Signals are divided by their strength plus this, in m/s² and rad/s, so that a sensor's noise is not magnified.
export const ACC_FLOOR = 0.1;
export const GYRO_FLOOR = 0.05;

const { steps } = SIGNALS;
const motion = buffers(3, steps);
const rest = buffers(3, steps);
const turning = buffers(3, steps);

function along([x, y, z]: Float64Array[], i: number, axis: Vector): number {
  return x[i] * axis[0] + y[i] * axis[1] + z[i] * axis[2];
}

function strengthOf([x, y, z]: Float64Array[]): number {
  let squares = 0;
  for (let i = 0; i < steps; i++) squares += x[i] * x[i] + y[i] * y[i] + z[i] * z[i];
  return Math.sqrt(squares / steps);
}

function skewSign(axis: Vector): number {
  let cubes = 0;
  for (let i = 0; i < steps; i++) {
    const value = along(motion, i, axis);
    cubes += value * value * value;
  }
  return cubes < 0 ? -1 : 1;
}

/** `hand` is −1 where the axes are left-handed, which reverses every rotation. */
function ownAxes(): { axes: Vector[]; hand: number } {
  const first = principalAxis(motion).direction;
  for (let i = 0; i < steps; i++) {
    const main = along(motion, i, first);
    for (let a = 0; a < 3; a++) rest[a][i] = motion[a][i] - main * first[a];
  }
  const second = principalAxis(rest).direction;
  const axes = [first, second, cross(first, second)];
  const signs = axes.map(skewSign);
  return {
    axes: axes.map(([x, y, z], a) => [signs[a] * x, signs[a] * y, signs[a] * z]),
    hand: signs[0] * signs[1] * signs[2],
  };
}

/** Averages pairs of samples, summing the streams at these places. A place of −1 adds nothing. */
function halveInto(output: Float64Array[], window: readonly Float64Array[], places: number[]): void {
  output.forEach((halved, a) => {
    halved.fill(0);
    for (const place of places) {
      if (place < 0) continue;
      const axis = window[3 * place + a];
      for (let i = 0; i < steps; i++) halved[i] += (axis[2 * i] + axis[2 * i + 1]) / 2;
    }
  });
}

function takeMean(axis: Float64Array): number {
  let mean = 0;
  for (let i = 0; i < steps; i++) mean += axis[i] / steps;
  for (let i = 0; i < steps; i++) axis[i] -= mean;
  return mean;
}

/**
 * Writes the first channels of each of the steps of `signals`. Where gravity is known it is added back, so it does
 * not matter whether the phone or a filter took it out. What a missing stream would have given is 0.
 */
export function signalsInto(
  signals: Float32Array,
  window: readonly Float64Array[],
  streams: readonly StreamName[],
): WindowSummary {
  const [gyro, gravity] = [streams.indexOf('gyro'), streams.indexOf('gravity')];
  halveInto(motion, window, [0, gravity]);
  halveInto(turning, window, [gyro]);
  const [meanX, meanY, meanZ] = motion.map(takeMean);
  const weight = Math.sqrt(meanX * meanX + meanY * meanY + meanZ * meanZ);
  const upright = gravity < 0 ? 0 : 1 / (weight + 1e-9);
  const up: Vector = [meanX * upright, meanY * upright, meanZ * upright];
  const { axes, hand } = ownAxes();
  const [accStrength, gyroStrength] = [strengthOf(motion), strengthOf(turning)];
  const accScale = 1 / (accStrength + ACC_FLOOR);
  const gyroScale = 1 / (gyroStrength + GYRO_FLOOR);
  const level = -Math.log(accScale) / 2;
  const [[x, y, z], [p, q, r]] = [motion, turning];
  for (let i = 0, at = 0; i < steps; i++, at += signals.length / steps) {
    for (let a = 0; a < 3; a++) {
      signals[at + a] = along(motion, i, axes[a]) * accScale;
      signals[at + 3 + a] = hand * along(turning, i, axes[a]) * gyroScale;
    }
    signals[at + 6] = Math.sqrt(x[i] * x[i] + y[i] * y[i] + z[i] * z[i]) * accScale - 1;
    signals[at + 7] = Math.sqrt(p[i] * p[i] + q[i] * q[i] + r[i] * r[i]) * gyroScale - Number(gyro >= 0);
    signals[at + 8] = along(motion, i, up) * accScale;
    signals[at + 9] = hand * along(turning, i, up) * gyroScale;
    // How hard the phone is pushed, whichever way it has turned: near −2 in free fall.
    const push =
      Math.sqrt((x[i] + meanX) ** 2 + (y[i] + meanY) ** 2 + (z[i] + meanZ) ** 2) - STANDARD_GRAVITY;
    signals[at + 10] = gravity < 0 ? 0 : push / Math.sqrt(4 + 2 * Math.abs(push));
    signals[at + 11] = level;
  }
  return {
    hasGyro: gyro >= 0,
    hasGravity: gravity >= 0,
    accStrength,
    gyroStrength,
    weight,
    up: axes.map((axis) => axis[0] * up[0] + axis[1] * up[1] + axis[2] * up[2]),
  };
}
