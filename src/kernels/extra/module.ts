import { HEX } from '../binary-extra';
import { compile } from '../simd';
import type { Workspace } from '../workspace';

type Name =
  | 'multiplyAddLoop'
  | 'multiplyRoughly'
  | 'mixtureOdds'
  | 'forwardBackward'
  | 'mixtureMoments'
  | 'summarisePair'
  | 'transformFour'
  | 'describeSpectra';

/** Arrays are passed by their `byteOffset`. ../assembly/extra says what each function takes. */
export type Extras = Record<Name, (...values: number[]) => void>;

let compiled: WebAssembly.Module | undefined;

/**
 * Kernels that only some recipes need, so they load apart from the rest. A workspace without SIMD has none, and each
 * caller then takes its plain way.
 */
export function extrasOf({ memory }: Workspace): Extras | undefined {
  if (!memory) return undefined;
  compiled ??= compile(HEX);
  return new WebAssembly.Instance(compiled, { env: { memory } }).exports as Extras;
}
