import type { Kernels } from './kernels';
import { PLAIN_KERNELS } from './plain';
import { agreesWithTwins, CHECK_BYTES } from './self-check';
import { instantiate, RESERVED_BYTES, simdKernels } from './simd';

const ALIGNMENT_BYTES = 64;
const PADDING_BYTES = 256 * ALIGNMENT_BYTES;

let sound: boolean | undefined;

/** Whether this browser runs the SIMD kernels, and gets them right. It is tried once, before their first use. */
export function simdIsSound(): boolean {
  if (sound === undefined) {
    const simd = instantiate(RESERVED_BYTES + CHECK_BYTES);
    sound = simd !== null && agreesWithTwins(simdKernels(simd.exports), simd.memory.buffer, RESERVED_BYTES);
  }
  return sound;
}

/** Memory that kernels can work on. It never grows, so the arrays that it hands out stay valid. */
export class Workspace {
  readonly kernels: Kernels;
  /** Only where the kernels are WebAssembly's. */
  readonly memory?: WebAssembly.Memory;
  private readonly buffer: ArrayBuffer;
  private used = RESERVED_BYTES;

  constructor(
    readonly bytes: number,
    kind: 'fastest' | 'plain' = 'fastest',
  ) {
    const total = RESERVED_BYTES + PADDING_BYTES + bytes;
    const simd = kind === 'fastest' && simdIsSound() ? instantiate(total) : null;
    this.memory = simd?.memory;
    this.buffer = this.memory?.buffer ?? new ArrayBuffer(total);
    this.kernels = simd ? simdKernels(simd.exports) : PLAIN_KERNELS;
  }

  floats(length: number): Float32Array {
    return new Float32Array(this.buffer, this.take(length * 4), length).fill(0);
  }

  doubles(length: number): Float64Array {
    return new Float64Array(this.buffer, this.take(length * 8), length).fill(0);
  }

  integers(length: number): Int32Array {
    return new Int32Array(this.buffer, this.take(length * 4), length).fill(0);
  }

  /** Takes back every array handed out so far. */
  clear(): void {
    this.used = RESERVED_BYTES;
  }

  private take(bytes: number): number {
    const offset = this.used;
    this.used += roundUp(bytes, ALIGNMENT_BYTES);
    return offset;
  }
}

export function roundUp(value: number, multiple: number): number {
  return Math.ceil(value / multiple) * multiple;
}

let shared: Workspace | undefined;

/** A workspace for one short job. The next call takes it back. */
export function scratch(bytes: number): Workspace {
  if (!shared || shared.bytes < bytes) shared = new Workspace(Math.max(2 * bytes, 2 ** 21));
  shared.clear();
  return shared;
}
