import { buffers, hannWindow, PowerSpectrum } from '../math/spectrum';
import { momentsOf } from '../math/statistics';
import type { WindowShape } from '../recording/windower';

const BAND_EDGES_HZ = [0.5, 1, 1.5, 2, 2.5, 3, 4, 5, 7, 10, 15];
const SHORTEST_LAG_SECONDS = 0.25;
const LONGEST_LAG_SECONDS = 1.25;

export const SHAPE_NAMES = [
  'log_spread',
  'skew',
  'log_kurtosis',
  'autocorrelation_high',
  'autocorrelation_low',
];

export const BAND_NAMES = [
  ...BAND_EDGES_HZ.slice(1).flatMap((high, band) =>
    ['log_power', 'root_share'].map((name) => `${name}_${BAND_EDGES_HZ[band]}-${high}hz`),
  ),
  'entropy',
  'log_mean_frequency',
];

const lagged = new Float64Array(4);

/** Writes a signal's products with itself at this lag and the next three even steps on. Four sums share each sample's load. */
function productsFrom(lag: number, signal: Float64Array): void {
  const { length } = signal;
  let a = 0, b = 0, c = 0, d = 0; // prettier-ignore
  let i = 0;
  for (; i + lag + 6 < length; i++) {
    const early = signal[i];
    a += signal[i + lag] * early;
    b += signal[i + lag + 2] * early;
    c += signal[i + lag + 4] * early;
    d += signal[i + lag + 6] * early;
  }
  for (; i + lag < length; i++) {
    a += signal[i + lag] * signal[i];
    if (i + lag + 2 < length) b += signal[i + lag + 2] * signal[i];
    if (i + lag + 4 < length) c += signal[i + lag + 4] * signal[i];
  }
  lagged[0] = a;
  lagged[1] = b;
  lagged[2] = c;
  lagged[3] = d;
}

/** Describes the shape and the spectrum of centred signals. `floor` is the sensor's noise, in its own unit. */
export class Rhythm {
  private readonly spectrum: PowerSpectrum;
  private readonly taper: Float64Array;
  private readonly powers: Float64Array[];
  /** The band of each bin, or −1. */
  private readonly bandOf: Int32Array;
  private readonly bands = new Float64Array(BAND_EDGES_HZ.length - 1);

  constructor(private readonly shape: WindowShape) {
    this.spectrum = new PowerSpectrum(2 ** Math.ceil(Math.log2(Math.max(shape.size, 2 * shape.rateHz))));
    this.taper = hannWindow(shape.size);
    this.powers = buffers(4, this.spectrum.bins);
    this.bandOf = Int32Array.from(this.powers[0], (_, bin) => {
      const hz = (bin * shape.rateHz) / this.spectrum.size;
      return Math.max(-1, BAND_EDGES_HZ.findIndex((edge) => hz < edge) - 1);
    });
  }

  /** Adds the values of `SHAPE_NAMES`. A signal whose sign is arbitrary gets the size of its skew. */
  describeShape(signal: Float64Array, floor: number, sign: 'signed' | 'unsigned', values: number[]): void {
    const { rateHz, size } = this.shape;
    const { variance, third, fourth } = momentsOf(signal);
    const power = variance + floor * floor;
    const skew = third / (power * Math.sqrt(power));
    // The noise is taken to be Gaussian, so a constant signal has a kurtosis of 3.
    const kurtosis = (fourth + 3 * (power * power - variance * variance)) / (power * power);
    let high = -1;
    let low = 1;
    const longest = Math.min(LONGEST_LAG_SECONDS * rateHz, 0.625 * size);
    const shortest = Math.floor(Math.min(SHORTEST_LAG_SECONDS * rateHz, longest));
    for (let lag = shortest, place = 0; lag <= longest; lag += 2, place = (place + 1) % 4) {
      if (place === 0) productsFrom(lag, signal);
      const similarity = lagged[place] / ((size - lag) * power);
      high = Math.max(high, similarity);
      low = Math.min(low, similarity);
    }
    values.push(
      Math.log(power) / 2,
      sign === 'signed' ? skew : Math.abs(skew),
      Math.log(kurtosis),
      high,
      low,
    );
  }

  /** The spectra of up to four signals. They last until the next call. */
  spectraOf(signals: readonly Float64Array[]): Float64Array[] {
    this.spectrum.measure(signals, this.powers, this.taper);
    return this.powers;
  }

  /** Adds the values of `BAND_NAMES`. */
  describeBands(power: Float64Array, floor: number, values: number[]): void {
    const { bands, bandOf, spectrum } = this;
    const noise = (floor * floor) / spectrum.bins;
    let total = 0;
    let moment = 0;
    let information = 0;
    bands.fill(0);
    for (let bin = 0; bin < bandOf.length; bin++) {
      if (bandOf[bin] < 0) continue;
      const variance = spectrum.hannVariance(power[bin], this.shape.size) + noise;
      bands[bandOf[bin]] += variance;
      total += variance;
      moment += variance * bin;
      information += variance * Math.log(variance);
    }
    for (let band = 0; band < bands.length; band++) {
      values.push(Math.log(bands[band] + noise) / 2, Math.sqrt(bands[band] / total));
    }
    values.push(
      Math.log(total) - information / total,
      Math.log((moment * this.shape.rateHz) / (total * spectrum.size)),
    );
  }
}
