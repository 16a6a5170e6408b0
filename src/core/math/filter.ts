/** A second-order Butterworth filter. It starts as if its first input had lasted for ever. */
export class Butterworth {
  private readonly gain: number;
  private readonly middle: number;
  private readonly feedback1: number;
  private readonly feedback2: number;
  private state1 = NaN;
  private state2 = NaN;

  constructor(
    private readonly pass: 'low' | 'high',
    cutoffHz: number,
    rateHz: number,
  ) {
    const k = Math.tan((Math.PI * cutoffHz) / rateHz);
    const scale = 1 / (1 + Math.SQRT2 * k + k * k);
    this.gain = pass === 'low' ? k * k * scale : scale;
    this.middle = (pass === 'low' ? 2 : -2) * this.gain;
    this.feedback1 = 2 * (k * k - 1) * scale;
    this.feedback2 = (1 - Math.SQRT2 * k + k * k) * scale;
  }

  push(input: number): number {
    if (Number.isNaN(this.state1)) {
      const settled = this.pass === 'low' ? input : 0;
      this.state1 = settled - this.gain * input;
      this.state2 = this.gain * input - this.feedback2 * settled;
    }
    const output = this.gain * input + this.state1;
    this.state1 = this.middle * input - this.feedback1 * output + this.state2;
    this.state2 = this.gain * input - this.feedback2 * output;
    return output;
  }
}

// As SciPy's filtfilt pads a second-order filter.
const PADDING = 9;

/**
 * Filters forward and then backward, which shifts nothing in time. Both ends are first extended by reflection. Each
 * result lasts until the next call.
 */
export function zeroPhase(
  size: number,
  makeFilter: () => Butterworth,
): (signal: Float64Array) => Float64Array {
  const padded = new Float64Array(size + 2 * PADDING);
  const result = padded.subarray(PADDING, PADDING + size);
  return (signal) => {
    result.set(signal);
    for (let i = 1; i <= PADDING; i++) {
      padded[PADDING - i] = 2 * signal[0] - signal[i];
      padded[PADDING + size - 1 + i] = 2 * signal[size - 1] - signal[size - 1 - i];
    }
    const [forward, backward] = [makeFilter(), makeFilter()];
    for (let i = 0; i < padded.length; i++) padded[i] = forward.push(padded[i]);
    for (let i = padded.length - 1; i >= 0; i--) padded[i] = backward.push(padded[i]);
    return result;
  };
}
