import { HEX } from './binary';
import type { Kernels, Product } from './kernels';

type Exports = Record<keyof Kernels, (...values: number[]) => number>;

const PAGE_BYTES = 65536;

/** The matrix product keeps the first page for itself. */
export const RESERVED_BYTES = PAGE_BYTES;

let compiled: WebAssembly.Module | undefined;

export function compile(hex: string): WebAssembly.Module {
  return new WebAssembly.Module(Uint8Array.from(hex.match(/../g)!, (byte) => parseInt(byte, 16)));
}

/** Null where WebAssembly or its SIMD is missing (iOS before 16.4), is forbidden by the page, or has no memory left. */
export function instantiate(bytes: number): { memory: WebAssembly.Memory; exports: Exports } | null {
  try {
    compiled ??= compile(HEX);
    const pages = Math.ceil(bytes / PAGE_BYTES);
    const memory = new WebAssembly.Memory({ initial: pages, maximum: pages });
    const { exports } = new WebAssembly.Instance(compiled, { env: { memory } });
    return { memory, exports: exports as Exports };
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

/** A product as the kernels take it: addresses, and steps in bytes. */
export function productArguments({ m, n, k, a, b, c, accumulate, batch }: Product): number[] {
  return [m, n, k, batch?.count ?? 1, a.data.byteOffset, a.row * 4, a.column * 4, (batch?.a ?? 0) * 4, b.data.byteOffset, b.row * 4, b.column * 4, c.data.byteOffset, c.row * 4, (batch?.c ?? 0) * 4, accumulate ? 1 : 0]; // prettier-ignore
}

export function simdKernels(exports: Exports): Kernels {
  return {
    multiply: (product) => void exports.multiply(...productArguments(product)),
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
