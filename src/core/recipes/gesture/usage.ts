import { filled, rounded, toShares } from '../../math/arrays';
import { quantile } from '../../math/statistics';

/**
 * How often a gesture's trials show each symbol. Likelihood cannot tell a gesture from no gesture, because a phone
 * that rests in any one state of a ring fits it very well; but it does not go through the gesture's symbols.
 */
export interface Usage {
  shares: number[];
  /** The mismatch at which motion becomes unknown. */
  tolerance: number;
}

const LEAST_TOLERANCE = 0.3;
const MOST_TOLERANCE = 0.6;
const MARGIN = 2;

function sharesOf(trials: readonly Int32Array[], symbols: number): number[] {
  const counts = filled(symbols, 0);
  for (const trial of trials) for (const symbol of trial) counts[symbol]++;
  return toShares(counts);
}

/** From 0 for the same shares to 1 for no symbol in common: the squared Hellinger distance. */
function mismatch(shares: readonly number[], trial: Int32Array): number {
  return (
    1 -
    sharesOf([trial], shares.length).reduce(
      (total, share, symbol) => total + Math.sqrt(share * shares[symbol]),
      0,
    )
  );
}

/** The tolerance comes from each trial's mismatch with the others. */
export function fitUsage(trials: readonly Int32Array[], symbols: number): Usage {
  const heldOut = trials.map((trial) =>
    mismatch(
      sharesOf(
        trials.filter((other) => other !== trial),
        symbols,
      ),
      trial,
    ),
  );
  const tolerance = Math.min(MOST_TOLERANCE, Math.max(LEAST_TOLERANCE, MARGIN * quantile(heldOut, 0.75)));
  return { shares: rounded(sharesOf(trials, symbols)), tolerance: rounded([tolerance], 3)[0] };
}

export function usageNovelty({ shares, tolerance }: Usage, trial: Int32Array): number {
  return Math.max(0, mismatch(shares, trial)) / tolerance;
}
