/** Operations on a whole, evenly sampled signal. Each returns a new one of the same length. */

const KERNELS = new Map<number, Float64Array>();

function kernelOf(spread: number): Float64Array {
  const reach = Math.ceil(2.5 * spread);
  return Float64Array.from({ length: 2 * reach + 1 }, (_, i) => Math.exp(-0.5 * ((i - reach) / spread) ** 2));
}

/** A Gaussian blur, whose `spread` is in samples and is one of a few constants. Nothing is assumed beyond the ends. */
export function blurred(signal: Float64Array, spread: number): Float64Array {
  const kernel = KERNELS.get(spread) ?? kernelOf(spread);
  KERNELS.set(spread, kernel);
  const reach = (kernel.length - 1) / 2;
  const result = new Float64Array(signal.length);
  for (let i = 0; i < signal.length; i++) {
    let total = 0;
    let weight = 0;
    for (let j = Math.max(0, i - reach), last = Math.min(signal.length - 1, i + reach); j <= last; j++) {
      total += kernel[j - i + reach] * signal[j];
      weight += kernel[j - i + reach];
    }
    result[i] = total / weight;
  }
  return result;
}

/** What a blur takes away. */
export function detrended(signal: Float64Array, spread: number): Float64Array {
  const result = blurred(signal, spread);
  for (let i = 0; i < signal.length; i++) result[i] = signal[i] - result[i];
  return result;
}

/** The change in one sample, by central differences. */
export function slopes(signal: Float64Array): Float64Array {
  const last = signal.length - 1;
  const result = new Float64Array(signal.length);
  for (let i = 0; i <= last; i++)
    result[i] = (signal[Math.min(last, i + 1)] - signal[Math.max(0, i - 1)]) / 2;
  return result;
}

export function runningSums(signal: Float64Array): Float64Array {
  const result = new Float64Array(signal.length);
  for (let i = 0, total = 0; i < signal.length; i++) result[i] = total += signal[i];
  return result;
}

/** The length, at each sample, of the vector whose axes these are. */
export function lengths([x, y, z]: readonly Float64Array[]): Float64Array {
  const result = new Float64Array(x.length);
  for (let i = 0; i < x.length; i++) result[i] = Math.sqrt(x[i] * x[i] + y[i] * y[i] + z[i] * z[i]);
  return result;
}
