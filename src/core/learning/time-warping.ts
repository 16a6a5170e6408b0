import type { Matrix } from '../math/matrix';

export interface WarpingRules {
  /** How many points one sequence may run ahead of the other. */
  band: number;
  /** The cost of advancing in one sequence only. */
  stall: number;
  /** Up to this many points at the end of either sequence may go unmatched, each at `missingCost`. */
  missing: number;
  missingCost: number;
}

/** Dynamic time warping of sequences that all have `points` rows, under squared distance. */
export class TimeWarping {
  /** The least cost of matching the first i points of one with the first j of the other. */
  private readonly costs: Float64Array;

  constructor(
    private readonly points: number,
    private readonly rules: WarpingRules,
  ) {
    this.costs = new Float64Array((points + 1) ** 2).fill(Infinity);
    this.costs[0] = 0;
  }

  /** The mean cost a point, or Infinity as soon as that is sure to be over `limit`. */
  distance({ data: a, columns }: Matrix, { data: b }: Matrix, limit = Infinity): number {
    const { costs, points } = this;
    const { band, stall, missing, missingCost } = this.rules;
    const width = points + 1;
    let best = Infinity;
    for (let i = 1; i <= points; i++) {
      let least = Infinity;
      for (let j = Math.max(1, i - band), last = Math.min(points, i + band); j <= last; j++) {
        let gap = 0;
        for (let k = 0, p = (i - 1) * columns, q = (j - 1) * columns; k < columns; k++) {
          const difference = a[p + k] - b[q + k];
          gap += difference * difference;
        }
        const at = i * width + j;
        const stalled = Math.min(costs[at - width], costs[at - 1]) + gap + stall;
        const cost = (costs[at] = Math.min(stalled, costs[at - width - 1] + 2 * gap));
        if (cost < least) least = cost;
        const left = 2 * points - i - j;
        if ((i === points || j === points) && left <= missing)
          best = Math.min(best, cost + left * missingCost);
      }
      if (least > 2 * points * limit) break;
    }
    return best > 2 * points * limit ? Infinity : best / (2 * points);
  }
}
