import { partOf, type Tensor } from '../../src/core/learning/network/layer';
import { layersOf, type Architecture, type Network } from '../../src/core/learning/network/network';
import { dot } from '../../src/core/math/arrays';
import { roughWorkspace } from '../../src/kernels/extra/rough';
import type { Workspace } from '../../src/kernels/workspace';

/**
 * Muon, the optimiser of Jordan and others (2024): each hidden layer's step is its momentum made nearly orthogonal, so
 * that rare directions are learned as fast as common ones. Biases and the last layer are left to Adam.
 */

const MOMENTUM = 0.95;
const ITERATIONS = 4;

// Of the Newton-Schulz polynomial, which drives every singular value to about 1.
const [A, B, C] = [3.4445, -4.775, 2.0315];

// A step then has about the size of one of Adam's, so one learning rate serves both.
const SIZE = 0.25;

interface Weights extends Tensor {
  rows: number;
  columns: number;
  momentum: Float32Array;
}

export class Muon {
  private readonly matrices: Weights[] = [];
  private readonly space: Workspace;
  private readonly buffers: Float32Array[];

  constructor(architecture: Architecture, { parameters }: Network) {
    let first = 0;
    for (const { parameters: count, output } of layersOf(architecture).slice(0, -1)) {
      const columns = output.channels;
      const size = count - columns;
      if (count > 0) {
        const weights = partOf(parameters, first, first + size);
        this.matrices.push({ ...weights, rows: size / columns, columns, momentum: new Float32Array(size) });
      }
      first += count;
    }
    const largest = Math.max(...this.matrices.map(({ rows, columns }) => Math.max(rows, columns) * columns));
    const space = (this.space = roughWorkspace(4 * 4 * largest + 1024));
    this.buffers = [0, 1, 2, 3].map(() => space.floats(largest));
  }

  /** Moves the hidden layers' weights against their gradient, and clears it. */
  step(learningRate: number): void {
    for (const { values, gradient, momentum, rows, columns } of this.matrices) {
      const direction = this.buffers[0].subarray(0, values.length);
      for (let i = 0; i < values.length; i++)
        direction[i] = gradient[i] + MOMENTUM * (momentum[i] = MOMENTUM * momentum[i] + gradient[i]);
      const step = this.orthogonal(direction, rows, columns);
      const gain = learningRate * SIZE * Math.sqrt(Math.max(rows, columns));
      for (let i = 0; i < values.length; i++) values[i] -= gain * step[i];
      gradient.fill(0);
    }
  }

  private orthogonal(matrix: Float32Array, rows: number, n: number): Float32Array {
    const { kernels } = this.space;
    const [, spare, gram, factor] = this.buffers;
    const plain = (data: Float32Array) => ({ data, row: n, column: 1 });
    const scale = 1 / (Math.sqrt(dot(matrix, matrix)) + 1e-12);
    for (let i = 0; i < matrix.length; i++) matrix[i] *= scale;
    let [from, to] = [matrix, spare];
    for (let iteration = 0; iteration < ITERATIONS; iteration++) {
      kernels.multiply({
        m: n,
        n,
        k: rows,
        a: { data: from, row: 1, column: n },
        b: plain(from),
        c: plain(gram),
      });
      kernels.multiply({ m: n, n, k: n, a: plain(gram), b: plain(gram), c: plain(factor) });
      for (let i = 0; i < n * n; i++) factor[i] = B * gram[i] + C * factor[i];
      for (let i = 0; i < n * n; i += n + 1) factor[i] += A;
      kernels.multiply({ m: rows, n, k: n, a: plain(from), b: plain(factor), c: plain(to) });
      [from, to] = [to, from];
    }
    return from;
  }
}
