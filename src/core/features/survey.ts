import { extrasOf } from '../../kernels/extra/module';
import { roundUp, Workspace } from '../../kernels/workspace';
import { dot, range, sumOfSizes } from '../math/arrays';
import { rootsOfUnity } from '../math/fourier';
import { sortInto } from '../math/sort';
import { buffers, PowerSpectrum } from '../math/spectrum';
import { momentsOf, quantileOfSorted, type Moments } from '../math/statistics';

/** The sums, sorting and spectra behind the classic features, for two or four signals at a time in SIMD lanes. */

export interface Summary extends Moments {
  /** The sums of the samples' sizes and of their squares. */
  sizes: number;
  energy: number;
  signChanges: number;
  /** The least, the three quartiles and the greatest. */
  quartiles: number[];
}

/** Of a spectrum's magnitudes: their sum on one side, that of each times its bin, and the entropy of both sides. */
export type SpectrumSums = [total: number, moment: number, entropy: number];

/** Fill `signals`, then ask about the first so many. `transform` fills `powers`. */
export interface Survey {
  signals: Float64Array[];
  powers: Float64Array[];
  summarise(count: number): Summary[];
  transform(count: number): SpectrumSums[];
}

const QUARTILES = [0, 0.25, 0.5, 0.75, 1];

// A sorting network grows faster than a window does, and past this size it saves nothing.
const MOST_IN_LANES = 1024;

const signOf = (value: number): number => Number(value > 0) - Number(value < 0);

function sumsOf(power: Float64Array, size: number): SpectrumSums {
  // The two-sided spectrum has each bin twice, but for the first and, with an even size, the last.
  const sidesOf = (bin: number) => (bin === 0 || 2 * bin === size ? 1 : 2);
  let twoSided = 0;
  let total = 0;
  let moment = 0;
  for (let bin = 0; bin < power.length; bin++) {
    const magnitude = Math.sqrt(power[bin]);
    twoSided += sidesOf(bin) * magnitude;
    total += magnitude;
    moment += bin * magnitude;
  }
  let entropy = 0;
  for (let bin = 0; twoSided > 0 && bin < power.length; bin++) {
    const share = Math.sqrt(power[bin]) / twoSided;
    entropy -= sidesOf(bin) * share * Math.log(share + 1e-10);
  }
  return [total, moment, entropy];
}

export function plainSurvey(most: number, size: number): Survey {
  const spectrum = new PowerSpectrum(size);
  const [signals, powers] = [buffers(most, size), buffers(most, spectrum.bins)];
  const sorted = new Float64Array(size);
  const summaryOf = (signal: Float64Array): Summary => {
    let signChanges = 0;
    for (let i = 1; i < size; i++) signChanges += Number(signOf(signal[i - 1]) !== signOf(signal[i]));
    sortInto(sorted, signal);
    const quartiles = QUARTILES.map((share) => quantileOfSorted(sorted, share));
    return {
      ...momentsOf(signal),
      sizes: sumOfSizes(signal),
      energy: dot(signal, signal),
      signChanges,
      quartiles,
    };
  };
  return {
    signals,
    powers,
    summarise: (count) => signals.slice(0, count).map(summaryOf),
    transform(count) {
      spectrum.measure(signals.slice(0, count), powers);
      return powers.slice(0, count).map((power) => sumsOf(power, size));
    },
  };
}

/** Batcher's merge exchange: pairs of places that, each put in order in turn, sort anything of this size. */
function sortingNetwork(size: number): number[] {
  const places: number[] = [];
  const top = 2 ** (Math.ceil(Math.log2(size)) - 1);
  for (let bit = top; bit > 0; bit >>= 1) {
    for (let span = top, side = 0, gap = bit; gap > 0; gap = span - bit, span >>= 1, side = bit) {
      for (let i = 0; i + gap < size; i++) if ((i & bit) === side) places.push(i, i + gap);
    }
  }
  return places;
}

/** The same as the plain survey, and that one where there is no SIMD or the size has a factor other than 2 and 5. */
export function fastestSurvey(most: number, size: number): Survey {
  if (size > MOST_IN_LANES || 1e10 % size !== 0) return plainSurvey(most, size);
  const [lanes, bins, network] = [roundUp(most, 4), Math.floor(size / 2) + 1, sortingNetwork(size)];
  const space = new Workspace(8 * (lanes * (size + bins) + 10 * size) + 4 * network.length);
  const kernels = extrasOf(space);
  if (!kernels) return plainSurvey(most, size);
  const [signals, powers] = [size, bins].map((length) => {
    const all = space.doubles(lanes * length);
    return range(lanes).map((lane) => all.subarray(lane * length, (lane + 1) * length));
  });
  const [turns, room, out] = [2 * size, 8 * size, 14].map((length) => space.doubles(length));
  const swaps = space.integers(network.length);
  swaps.set(network.map((place) => 16 * place));
  turns.set(rootsOfUnity(size));

  const quantileIn = (lane: number, share: number) => {
    const place = share * (size - 1);
    const below = room[2 * Math.floor(place) + lane];
    return below + (place - Math.floor(place)) * (room[2 * Math.ceil(place) + lane] - below);
  };
  return {
    signals,
    powers,
    summarise: (count) =>
      range(count).map((place) => {
        const lane = place % 2;
        if (lane === 0)
          kernels.summarisePair(
            signals[place].byteOffset,
            size,
            swaps.byteOffset,
            swaps.length / 2,
            room.byteOffset,
            out.byteOffset,
          );
        const at = 7 * lane;
        return {
          mean: out[at],
          variance: out[at + 1],
          third: out[at + 2],
          fourth: out[at + 3],
          sizes: out[at + 4],
          energy: out[at + 5],
          signChanges: out[at + 6],
          quartiles: QUARTILES.map((share) => quantileIn(lane, share)),
        };
      }),
    transform: (count) =>
      range(count).map((place) => {
        if (place % 4 === 0)
          kernels.transformFour(
            signals[place].byteOffset,
            size,
            turns.byteOffset,
            room.byteOffset,
            powers[place].byteOffset,
          );
        if (place % 2 === 0)
          kernels.describeSpectra(powers[place].byteOffset, size, room.byteOffset, out.byteOffset);
        const at = 3 * (place % 2);
        return [out[at], out[at + 1], out[at + 2]];
      }),
  };
}
