import { BINARY } from './binary';
import type { Kernels } from './kernels';

type Exports = Record<keyof Kernels | 'multiplyAddLoop', (...values: number[]) => number>;

// The core is compiled with neither DOM nor Node types, and both are where these would come from.
declare const WebAssembly: {
  Module: new (bytes: Uint8Array) => object;
  Memory: new (pages: { initial: number }) => { buffer: ArrayBuffer };
  Instance: new (module: object, imports: object) => { exports: Exports };
};

const PAGE_BYTES = 65536;

/** The matrix product keeps the first page for itself. */
export const RESERVED_BYTES = PAGE_BYTES;

let compiled: object | null | undefined;

/** Null where WebAssembly or its SIMD is missing (iOS before 16.4), or a page's security policy forbids it. */
function compile(): object | null {
  try {
    return new WebAssembly.Module(BINARY);
  } catch {
    return null;
  }
}

export function instantiate(bytes: number): { buffer: ArrayBuffer; exports: Exports } | null {
  if (compiled === undefined) compiled = compile();
  if (compiled === null) return null;
  const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes / PAGE_BYTES) });
  return { buffer: memory.buffer, exports: new WebAssembly.Instance(compiled, { env: { memory } }).exports };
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
