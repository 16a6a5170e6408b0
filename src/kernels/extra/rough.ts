import { productArguments } from '../simd';
import { Workspace } from '../workspace';
import { extrasOf } from './module';

const ROOM_BYTES = 256 * 64 + 33 * (256 * 32 + 64);

/**
 * A workspace whose products are in whole numbers of 12 bits, with a scale for each row of A and each column of B.
 * That is about as exact as half precision, which is enough to train on, and SIMD does twice as many at a time.
 */
export function roughWorkspace(bytes: number): Workspace {
  const space = new Workspace(bytes + ROOM_BYTES);
  const room = space.floats(ROOM_BYTES / 4).byteOffset;
  const extras = extrasOf(space);
  if (extras)
    space.kernels.multiply = (product) => extras.multiplyRoughly(room, ...productArguments(product));
  return space;
}
