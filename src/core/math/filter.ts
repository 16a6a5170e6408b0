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

/** Filters forward and then backward, which shifts nothing in time. Both ends are first extended by reflection. */
export function zeroPhase(signal: Float64Array, makeFilter: () => Butterworth): Float64Array {
  const n = signal.length;
  const padded = new Float64Array(n + 2 * PADDING);
  padded.set(signal, PADDING);
  for (let i = 1; i <= PADDING; i++) {
    padded[PADDING - i] = 2 * signal[0] - signal[i];
    padded[PADDING + n - 1 + i] = 2 * signal[n - 1] - signal[n - 1 - i];
  }
  for (const filter of [makeFilter(), makeFilter()]) {
    for (let i = 0; i < padded.length; i++) padded[i] = filter.push(padded[i]);
    padded.reverse();
  }
  return padded.subarray(PADDING, PADDING + n);
}
