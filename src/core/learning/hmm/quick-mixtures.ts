import { extrasOf } from '../../../kernels/extra/module';
import { roundUp, Workspace } from '../../../kernels/workspace';
import { range, sum } from '../../math/arrays';
import type { Matrix } from '../../math/matrix';
import { expectationOf, type Expectation } from './baum-welch';
import type { Gaussian, Mixture } from './mixture';
import { mixtureEmitter, refitted } from './mixture-training';

// A transition less likely than this counts as impossible.
const LEAST_TRANSITION = 1e-70;

// The score of a place that holds no Gaussian, or one with no weight.
const NO_SCORE = -1e30;

/** Writes the peak, then each dimension's mean and the weight of its squared deviation, all in bits. */
function writeGaussian(into: Float32Array, at: number, { weight, means, variances }: Gaussian): void {
  let peak = Math.log2(weight);
  let volume = 1;
  for (let d = 0; d < means.length; d++) {
    into[at + 1 + 2 * d] = means[d];
    into[at + 2 + 2 * d] = (-0.5 * Math.LOG2E) / variances[d];
    volume *= 2 * Math.PI * variances[d];
    if (d % 8 < 7 && d < means.length - 1) continue;
    peak -= Math.log2(volume) / 2;
    volume = 1;
  }
  into[at] = Math.max(NO_SCORE, peak);
}

/**
 * What `mixtureEmitter` gives Baum-Welch, about three times as fast: scores are in single precision, long sums are in
 * double, and the points stay in the kernels' memory. Without SIMD, it is that emitter. No mixture has over `size`
 * Gaussians.
 */
export function quickMixtures(
  points: Matrix,
  lengths: number[],
  { states, size, varianceFloor }: { states: number; size: number; varianceFloor: number },
): Expectation<Mixture[]> {
  const { rows, columns, data } = points;
  const [height, width, slots] = [roundUp(rows, 8), roundUp(columns, 4), roundUp(states * size, 3)];
  const [gaussianWidth, momentWidth, chainSize] = [1 + 2 * columns, 4 + 2 * width, (1 + states) * states];
  const floatSizes = [
    height * columns,
    rows * width,
    height * slots,
    2 * height * states,
    height,
    slots * gaussianWidth,
    slots * width,
    slots * momentWidth,
  ];
  const doubleSizes = [rows * states, (rows + 1) * states, slots * momentWidth, chainSize, chainSize, 2];
  const space = new Workspace(4 * sum(floatSizes) + 8 * sum(doubleSizes));
  const kernels = extrasOf(space);
  if (!kernels) return expectationOf(mixtureEmitter(points, varianceFloor), lengths);
  const [blocks, byRow, shares, odds, tops, gaussians, centres, sums] = floatSizes.map((count) =>
    space.floats(count),
  );
  const [beliefs, expected, moments, chain, counts, likelihood] = doubleSizes.map((count) =>
    space.doubles(count),
  );
  for (let i = 0; i < rows; i++) {
    for (let d = 0; d < columns; d++)
      blocks[(i - (i % 8)) * columns + 8 * d + (i % 8)] = byRow[i * width + d] = data[i * columns + d];
  }
  const addresses = (...arrays: ArrayBufferView[]) => arrays.map(({ byteOffset }) => byteOffset);
  const passed = addresses(chain, odds, tops, beliefs, expected, counts, likelihood);

  const gaussianAt = (slot: number): Gaussian => {
    const weight = moments[slot * momentWidth];
    const gaussian: Gaussian = { weight, means: [], variances: [] };
    for (let d = 0, at = slot * momentWidth + 4; weight > 0 && d < columns; d++, at++) {
      const shift = moments[at] / weight;
      gaussian.means.push(centres[slot * width + d] + shift);
      gaussian.variances.push(Math.max(moments[at + width] / weight - shift * shift, varianceFloor));
    }
    return gaussian;
  };

  return ({ start, transitions, emissions }) => {
    for (let slot = 0; slot < slots; slot++) {
      const gaussian = emissions.at(Math.floor(slot / size))?.at(slot % size);
      if (gaussian) {
        writeGaussian(gaussians, slot * gaussianWidth, gaussian);
        centres.set(gaussian.means, slot * width);
      } else gaussians[slot * gaussianWidth] = NO_SCORE;
    }
    [start, ...transitions].forEach((row, from) =>
      row.forEach((chance, to) => (chain[from * states + to] = chance < LEAST_TRANSITION ? 0 : chance)),
    );
    kernels.mixtureOdds(
      blocks.byteOffset,
      rows,
      columns,
      gaussians.byteOffset,
      states,
      size,
      slots,
      ...addresses(shares, odds, tops),
    );
    counts.fill(0);
    likelihood.set([1, 0]);
    let first = 0;
    for (const length of lengths) {
      if (length > 0) kernels.forwardBackward(first, length, states, ...passed);
      first += length;
    }
    moments.fill(0);
    kernels.mixtureMoments(
      byRow.byteOffset,
      rows,
      width,
      centres.byteOffset,
      states,
      size,
      slots,
      ...addresses(shares, beliefs, sums, moments),
    );
    const [starts, ...crossings] = range(1 + states).map((from) =>
      range(states).map((to) => counts[from * states + to]),
    );
    return {
      logLikelihood: Math.log(likelihood[0]) + likelihood[1] * Math.LN2,
      counts: { start: starts, transitions: crossings },
      emissions: emissions.map((mixture, state) =>
        refitted(
          mixture,
          mixture.map((_, g) => gaussianAt(state * size + g)),
        ),
      ),
    };
  };
}
