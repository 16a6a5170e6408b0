import type { Kernels } from './kernels';

const sigmoid = (x: number): number => 1 / (1 + Math.exp(-x));

/** The kernels in plain TypeScript: the fallback where WebAssembly SIMD is missing, and the oracle of its tests. */
export const PLAIN_KERNELS: Kernels = {
  multiply({ m, n, k, a, b, c, accumulate, batch = { count: 1, a: 0, c: 0 } }) {
    const sums = new Float64Array(n);
    for (let item = 0; item < batch.count; item++) {
      for (let i = 0; i < m; i++) {
        sums.fill(0);
        for (let p = 0; p < k; p++) {
          const factor = a.data[item * batch.a + i * a.row + p * a.column];
          if (factor === 0) continue;
          for (let j = 0, at = p * b.row; j < n; j++, at += b.column) sums[j] += factor * b.data[at];
        }
        const to = item * batch.c + i * c.row;
        for (let j = 0; j < n; j++) c.data[to + j] = sums[j] + (accumulate ? c.data[to + j] : 0);
      }
    }
  },

  gaussianScores(points, count, dimensions, means, weights, peaks, gaussians, out) {
    for (let i = 0; i < count; i++) {
      for (let g = 0; g < gaussians; g++) {
        let sum = peaks[g];
        for (let d = 0; d < dimensions; d++) {
          const difference = points[i * dimensions + d] - means[d * gaussians + g];
          sum += difference * difference * weights[d * gaussians + g];
        }
        out[i * gaussians + g] = sum;
      }
    }
  },

  mixtureShares(values, count, mixtures, size, bests, totals) {
    for (let i = 0; i < count * mixtures; i++) {
      bests[i] = -Infinity;
      totals[i] = 0;
      for (let at = i * size; at < (i + 1) * size; at++) bests[i] = Math.max(bests[i], values[at]);
      for (let at = i * size; at < (i + 1) * size; at++) {
        totals[i] += values[at] = values[at] - bests[i] > -37 ? Math.exp(values[at] - bests[i]) : 0;
      }
    }
  },

  weightedMoments(points, count, dimensions, shares, scales, mixtures, size, moments) {
    const gaussians = mixtures * size;
    for (let at = 0; at < count * gaussians; at++) {
      const share = scales[Math.floor(at / size)] * shares[at];
      if (share <= 1e-13) continue;
      const own = (at % gaussians) * (2 * dimensions + 1);
      moments[own] += share;
      for (let d = 0, point = Math.floor(at / gaussians) * dimensions; d < dimensions; d++) {
        moments[own + 1 + d] += points[point + d] * share;
        moments[own + 1 + dimensions + d] += points[point + d] ** 2 * share;
      }
    }
  },

  nearestCentres(points, count, dimensions, centres, centreCount, nearest, distances) {
    for (let i = 0; i < count; i++) {
      let least = Infinity;
      for (let c = 0; c < centreCount; c++) {
        let sum = 0;
        for (let d = 0; d < dimensions; d++)
          sum += (points[i * dimensions + d] - centres[d * centreCount + c]) ** 2;
        if (sum >= least) continue;
        least = sum;
        nearest[i] = c;
      }
      distances[i] = least;
    }
  },

  addBias(values, rows, columns, bias, rectify) {
    const floor = rectify ? 0 : -Infinity;
    for (let i = 0; i < rows * columns; i++) values[i] = Math.max(values[i] + bias[i % columns], floor);
  },

  biasGradient(gradient, values, rows, columns, sums, rectified) {
    for (let i = 0; i < rows * columns; i++) {
      if (rectified && values[i] <= 0) gradient[i] = 0;
      sums[i % columns] += gradient[i];
    }
  },

  adam(weights, gradient, first, second, count, step) {
    for (let i = 0; i < count; i++) {
      first[i] = 0.9 * first[i] + 0.1 * gradient[i];
      second[i] = 0.999 * second[i] + 0.001 * gradient[i] ** 2;
      weights[i] -= (step * first[i]) / (Math.sqrt(second[i]) + 1e-8);
      gradient[i] = 0;
    }
  },

  lstmForward(gates, before, cell, hidden, rows, units) {
    for (let i = 0; i < rows * units; i++) {
      const at = i + 3 * units * Math.floor(i / units);
      const input = (gates[at] = sigmoid(gates[at]));
      const forget = (gates[at + units] = sigmoid(gates[at + units]));
      const candidate = (gates[at + 2 * units] = Math.tanh(gates[at + 2 * units]));
      const output = (gates[at + 3 * units] = sigmoid(gates[at + 3 * units]));
      cell[i] = forget * before[i] + input * candidate;
      hidden[i] = output * Math.tanh(cell[i]);
    }
  },

  lstmBackward(gates, before, cell, hiddenGradient, cellGradient, rows, units) {
    for (let i = 0; i < rows * units; i++) {
      const at = i + 3 * units * Math.floor(i / units);
      const input = gates[at];
      const forget = gates[at + units];
      const candidate = gates[at + 2 * units];
      const output = gates[at + 3 * units];
      const squashed = Math.tanh(cell[i]);
      const state = cellGradient[i] + hiddenGradient[i] * output * (1 - squashed ** 2);
      gates[at] = state * candidate * input * (1 - input);
      gates[at + units] = state * before[i] * forget * (1 - forget);
      gates[at + 2 * units] = state * input * (1 - candidate ** 2);
      gates[at + 3 * units] = hiddenGradient[i] * squashed * output * (1 - output);
      cellGradient[i] = state * forget;
    }
  },
};
