import type { Kernels } from './kernels';
import { PLAIN_KERNELS } from './plain';

// Every array is this long, which is more than any call below reads.
const LENGTH = 128;
const ARRAYS = 16;
const TOLERANCE = 1e-3;

export const CHECK_BYTES = ARRAYS * 8 * LENGTH;

/** Calls every kernel once on made-up numbers from `offset` on, and returns all that they worked on. */
function exercise(kernels: Kernels, buffer: ArrayBuffer, offset: number): number[] {
  const arrays: (Float32Array | Float64Array | Int32Array)[] = [];
  const next = <Values extends (typeof arrays)[number]>(
    Kind: new (buffer: ArrayBuffer, offset: number, length: number) => Values,
  ) => {
    const values = new Kind(buffer, offset + 8 * LENGTH * arrays.length, LENGTH);
    for (let i = 0; i < LENGTH; i++) values[i] = Math.sin(arrays.length + i * i);
    arrays.push(values);
    return values;
  };
  const [a, b, c, d, e] = Array.from({ length: 5 }, () => next(Float32Array));
  const [points, means, weights, peaks, scores, bests, totals, moments] = Array.from({ length: 8 }, () =>
    next(Float64Array),
  );
  const strided = (data: Float32Array, row: number) => ({ data, row, column: 1 });

  kernels.gaussianScores(points, 4, 3, means, weights, peaks, 4, scores);
  kernels.mixtureShares(scores, 4, 2, 2, bests, totals);
  kernels.weightedMoments(points, 4, 3, scores, totals, 2, 2, moments);
  kernels.nearestCentres(a, 4, 3, b, 4, next(Int32Array), next(Float32Array));
  kernels.multiply({ m: 7, n: 13, k: 9, a: strided(a, 9), b: strided(b, 13), c: strided(c, 13) });
  kernels.addBias(d, 2, 8, a, true);
  kernels.biasGradient(e, d, 2, 8, b, true);
  kernels.lstmForward(c, a, d, e, 2, 4);
  kernels.lstmBackward(c, a, d, e, b, 2, 4);
  kernels.adam(a, b, c, next(Float32Array).fill(0.5), 8, 0.1);
  return arrays.flatMap((values) => [...values]);
}

/** Whether kernels give what their plain twins give. iOS 16.4 and 16.5 are reported to get SIMD wrong. */
export function agreesWithTwins(kernels: Kernels, buffer: ArrayBuffer, offset: number): boolean {
  try {
    const expected = exercise(PLAIN_KERNELS, buffer, offset);
    return exercise(kernels, buffer, offset).every((value, i) => Math.abs(value - expected[i]) <= TOLERANCE);
  } catch {
    return false;
  }
}
