import { sum } from './arrays';

export function mean(values: ArrayLike<number>): number {
  return values.length === 0 ? 0 : sum(values) / values.length;
}

export interface Moments {
  mean: number;
  /** Central moments, over n. */
  variance: number;
  third: number;
  fourth: number;
}

export function momentsOf(values: Float64Array): Moments {
  const n = values.length;
  let centre = 0;
  for (let i = 0; i < n; i++) centre += values[i];
  centre /= n;
  let second = 0;
  let third = 0;
  let fourth = 0;
  for (let i = 0; i < n; i++) {
    const deviation = values[i] - centre;
    const square = deviation * deviation;
    second += square;
    third += square * deviation;
    fourth += square * square;
  }
  return { mean: centre, variance: second / n, third: third / n, fourth: fourth / n };
}

/** Over n. */
export function covariance(a: Float64Array, b: Float64Array): number {
  const n = a.length;
  let sumA = 0;
  let sumB = 0;
  let products = 0;
  // Measured from the first sample, so that a constant signal gives exactly 0.
  for (let i = 0; i < n; i++) {
    const deviationA = a[i] - a[0];
    const deviationB = b[i] - b[0];
    sumA += deviationA;
    sumB += deviationB;
    products += deviationA * deviationB;
  }
  return (products - (sumA * sumB) / n) / n;
}

/** The floors are noise, as a spread, that each signal is taken to have. A constant signal gives 0. */
export function correlation(a: Float64Array, b: Float64Array, floorA = 0, floorB = 0): number {
  const spread = Math.sqrt((covariance(a, a) + floorA * floorA) * (covariance(b, b) + floorB * floorB));
  return spread > 0 ? covariance(a, b) / spread : 0;
}

export function rangeOf(values: Float64Array): [min: number, max: number] {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < values.length; i++) {
    if (values[i] < min) min = values[i];
    if (values[i] > max) max = values[i];
  }
  return [min, max];
}

/** Interpolates between neighbours, as NumPy does. */
export function quantileOfSorted(sorted: ArrayLike<number>, share: number): number {
  const place = share * (sorted.length - 1);
  const below = Math.floor(place);
  return sorted[below] + (place - below) * (sorted[Math.ceil(place)] - sorted[below]);
}

export function quantile(values: ArrayLike<number>, share: number): number {
  return quantileOfSorted(Float64Array.from(values).sort(), share);
}
