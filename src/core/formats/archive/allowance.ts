import { LIMITS } from '../../base/limits';
import { counted } from '../../base/wording';
import { fileError } from '../notes';

/** What one input may still unpack to. Zips inside zips draw on the same allowance. */
export interface Allowance {
  entries: number;
  bytes: number;
}

export const fullAllowance = (): Allowance => ({ entries: LIMITS.entries, bytes: LIMITS.unpackedBytes });

export function checkAllowance(path: string, { entries, bytes }: Allowance): void {
  if (entries < 0)
    throw fileError(
      path,
      `it holds more than ${counted(LIMITS.entries, 'file')}, the limit of entries for one input.`,
    );
  if (bytes < 0)
    throw fileError(
      path,
      `unpacked, it is larger than ${LIMITS.unpackedBytes / 2 ** 30} GiB, the limit for one input.`,
    );
}

/** For a file that is to be held whole. */
export const checkSize = ({ path, size }: { path: string; size: number }) =>
  checkAllowance(path, { entries: 0, bytes: LIMITS.unpackedBytes - size });
