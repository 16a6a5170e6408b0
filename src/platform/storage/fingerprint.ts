import type { Origin } from '../../core/recording/recording';
import { columnsOf } from './chunks';
import type { Fingerprint } from './documents';
import type { Chunk } from './entries';

// Coarser than what writing and reading a file does to a value. The odd offset keeps round values off the edges.
const [STEPS_A_UNIT, OFFSET] = [1e4, 0.377];
const SAME_START_MS = 1000;

/** Two 32-bit hashes of the samples, which an export and an import leave as they were. */
export function fingerprintOf(samples: Chunk, { startedAt }: Origin): Fingerprint {
  let [a, b] = [1, 2];
  for (const column of columnsOf(samples)) {
    for (let i = 0; i < column.length; i++) {
      const word = Math.floor(column[i] * STEPS_A_UNIT + OFFSET);
      a = Math.imul(a ^ (a >>> 15) ^ word, 0x9e3779b1) + 1;
      b = Math.imul(b ^ (b >>> 13) ^ word, 0x85ebca77) + 1;
    }
  }
  const hash = `${(a >>> 0).toString(36)}-${(b >>> 0).toString(36)}`;
  return { hash, ...(startedAt !== undefined && { startedAt }) };
}

/** Two phones lying still can give the same samples, so recordings that began at different times are different. */
export const isSameMotion = (a: Fingerprint, b: Fingerprint) =>
  a.hash === b.hash && !(Math.abs((a.startedAt ?? NaN) - (b.startedAt ?? NaN)) > SAME_START_MS);
