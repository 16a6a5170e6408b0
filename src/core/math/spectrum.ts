import { transformOf, type Transform } from './fourier';

/** Squared magnitudes of the exact DFT of real signals, in bins 0 to `size / 2`. */
export class PowerSpectrum {
  readonly bins: number;
  private readonly transform: Transform;
  private readonly input: Float64Array;
  private readonly output: Float64Array;

  constructor(readonly size: number) {
    this.bins = Math.floor(size / 2) + 1;
    this.transform = transformOf(size);
    this.input = new Float64Array(2 * size);
    this.output = new Float64Array(2 * size);
  }

  /** The variance that a bin stands for, where `length` samples went through a Hann window. */
  hannVariance(power: number, length: number): number {
    // The window keeps 3/8 of the energy, and one side of the spectrum holds half of that.
    return (16 * power) / (3 * length * this.size);
  }

  /** Takes signals two at a time, as the real and imaginary parts of one. Short ones are padded with zeros. */
  measure(signals: readonly Float64Array[], powers: readonly Float64Array[], taper?: Float64Array): void {
    const { size, bins, input, output } = this;
    for (let pair = 0; pair < signals.length; pair += 2) {
      const last = Math.min(pair + 1, signals.length - 1);
      const first = signals[pair];
      const second = signals[last];
      for (let i = 0; i < first.length; i++) {
        const weight = taper ? taper[i] : 1;
        input[2 * i] = first[i] * weight;
        input[2 * i + 1] = second[i] * weight;
      }
      this.transform(output, input.fill(0, 2 * first.length));
      const firstPower = powers[pair];
      const secondPower = powers[last];
      for (let bin = 0; bin < bins; bin++) {
        const mirror = bin === 0 ? 0 : 2 * (size - bin);
        const real = output[2 * bin];
        const imaginary = output[2 * bin + 1];
        firstPower[bin] = ((real + output[mirror]) ** 2 + (imaginary - output[mirror + 1]) ** 2) / 4;
        secondPower[bin] = ((real - output[mirror]) ** 2 + (imaginary + output[mirror + 1]) ** 2) / 4;
      }
    }
  }
}

/** The periodic form, which spectral estimates use. */
export function hannWindow(size: number): Float64Array {
  return Float64Array.from({ length: size }, (_, i) => 0.5 - 0.5 * Math.cos((2 * Math.PI * i) / size));
}

export function buffers(count: number, length: number): Float64Array[] {
  return Array.from({ length: count }, () => new Float64Array(length));
}
