import { HEX } from './binary';
import type { Kernels } from './kernels';

type Exports = Record<keyof Kernels | 'multiplyAddLoop', (...values: number[]) => number>;

const PAGE_BYTES = 65536;

/** The matrix product keeps the first page for itself. */
export const RESERVED_BYTES = PAGE_BYTES;

let compiled: WebAssembly.Module | undefined;

/** Null where WebAssembly or its SIMD is missing (iOS before 16.4), is forbidden by the page, or has no memory left. */
export function instantiate(bytes: number): { buffer: ArrayBuffer; exports: Exports } | null {
  try {
    compiled ??= new WebAssembly.Module(Uint8Array.from(HEX.match(/../g)!, (byte) => parseInt(byte, 16)));
    const pages = Math.ceil(bytes / PAGE_BYTES);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
    return { buffer: memory.buffer, exports: exports as Exports };
  } catch {
    return null;
  }
}

/** Passes each array as its address. */
function byAddress(kernel: Exports[keyof Exports]) {
  return (...values: (number | boolean | ArrayBufferView)[]): void => {
    kernel(...values.map((value) => (typeof value === 'object' ? value.byteOffset : Number(value))));
  };
}

export function simdKernels(exports: Exports): Kernels {
  const multiply = byAddress(exports.multiply);
  return {
    multiply({ m, n, k, a, b, c, accumulate = false, batch = { count: 1, a: 0, c: 0 } }) {
      const left = [a.data, a.row * 4, a.column * 4, batch.a * 4];
      const right = [b.data, b.row * 4, b.column * 4];
      multiply(m, n, k, batch.count, ...left, ...right, c.data, c.row * 4, batch.c * 4, accumulate);
    },
    gaussianScores: byAddress(exports.gaussianScores),
    mixtureShares: byAddress(exports.mixtureShares),
    weightedMoments: byAddress(exports.weightedMoments),
    nearestCentres: byAddress(exports.nearestCentres),
    addBias: byAddress(exports.addBias),
    biasGradient: byAddress(exports.biasGradient),
    adam: byAddress(exports.adam),
    lstmForward: byAddress(exports.lstmForward),
    lstmBackward: byAddress(exports.lstmBackward),
  };
}
