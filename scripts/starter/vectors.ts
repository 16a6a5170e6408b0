import { cross } from '../../src/core/features/principal-axis';
import { dot } from '../../src/core/math/arrays';
import type { Random } from '../../src/core/math/random';
import type { Stream, Vector } from '../../src/core/recording/recording';

export const vectorAt = ([x, y, z]: Stream, i: number): Vector => [x[i], y[i], z[i]];

export function setVector(stream: Stream, i: number, vector: Vector): void {
  for (let a = 0; a < 3; a++) stream[a][i] = vector[a];
}

export function mapStream(stream: Stream, change: (axis: Float64Array, a: number) => Float64Array): Stream {
  const [x, y, z] = stream.map(change);
  return [x, y, z];
}

export const times = ([x, y, z]: Vector, factor: number): Vector => [x * factor, y * factor, z * factor];

/** `a` plus `factor` times `b`. */
export function plus(a: Vector, b: Vector, factor = 1): Vector {
  return [a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]];
}

export const lengthOf = (vector: Vector): number => Math.sqrt(dot(vector, vector));

export const withLength = (vector: Vector, length: number): Vector =>
  times(vector, length / (lengthOf(vector) + 1e-12));

export const anyDirection = (random: Random): Vector =>
  withLength([random.normal(), random.normal(), random.normal()], 1);

/** How a direction that is fixed in the room looks from a phone that has turned at `rate` for so many seconds. */
export function afterTurning(vector: Vector, rate: Vector, seconds: number): Vector {
  const angle = -lengthOf(rate) * seconds;
  const axis = withLength(rate, 1);
  const across = cross(axis, vector);
  return plus(plus(vector, across, Math.sin(angle)), cross(axis, across), 1 - Math.cos(angle));
}

/** A number between two others, with every ratio as likely as any other. */
export const logBetween = (random: Random, low: number, high: number): number =>
  low * (high / low) ** random.uniform();
