import FFT from 'fft.js';

/** A discrete Fourier transform of interleaved complex numbers, from `input` to `output`. */
type Transform = (output: Float64Array, input: Float64Array) => void;

function powerOfTwo(size: number): Transform {
  const fft = new FFT(size);
  return (output, input) => fft.transform(output, input);
}

function multiplyInto(
  output: Float64Array,
  a: Float64Array,
  b: Float64Array,
  count: number,
  sign: number,
): void {
  for (let i = 0; i < 2 * count; i += 2) {
    const imaginary = sign * a[i + 1];
    output[i] = a[i] * b[i] - imaginary * b[i + 1];
    output[i + 1] = a[i] * b[i + 1] + imaginary * b[i];
  }
}

/** Bluestein's method writes a transform of any size as a convolution with a chirp. */
function anySize(size: number): Transform {
  const padded = 2 ** Math.ceil(Math.log2(2 * size - 1));
  const transform = powerOfTwo(padded);
  const chirp = new Float64Array(2 * size);
  const [signal, spectrum, kernel] = [0, 1, 2].map(() => new Float64Array(2 * padded));
  for (let i = 0; i < size; i++) {
    const angle = (Math.PI * ((i * i) % (2 * size))) / size;
    chirp.set([Math.cos(angle), -Math.sin(angle)], 2 * i);
    for (const at of [i, (padded - i) % padded])
      signal.set([chirp[2 * i] / padded, chirp[2 * i + 1] / padded], 2 * at);
  }
  transform(kernel, signal);
  return (output, input) => {
    multiplyInto(signal.fill(0, 2 * size), input, chirp, size, 1);
    transform(spectrum, signal);
    // Conjugating before and after turns the forward transform into the inverse.
    multiplyInto(signal, spectrum, kernel, padded, -1);
    transform(spectrum, signal);
    multiplyInto(output, spectrum, chirp, size, -1);
  };
}

/** Squared magnitudes of the exact DFT of real signals, in bins 0 to `size / 2`. */
export class PowerSpectrum {
  readonly bins: number;
  private readonly transform: Transform;
  private readonly input: Float64Array;
  private readonly output: Float64Array;

  constructor(readonly size: number) {
    this.bins = Math.floor(size / 2) + 1;
    this.transform = Number.isInteger(Math.log2(size)) ? powerOfTwo(size) : anySize(size);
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
