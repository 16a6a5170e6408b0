import { rounded } from '../../math/arrays';

/**
 * Trees split on bins, not values: each feature is cut once, at up to 255 of its quantiles, so that finding a split
 * takes one count of a node's rows and no sort.
 */
export const BINS = 256;

const MOST_SAMPLED_ROWS = 8192;

/** For each feature, the rising edges between its bins. */
export function findEdges(rows: readonly ArrayLike<number>[]): number[][] {
  const step = Math.ceil(rows.length / MOST_SAMPLED_ROWS);
  const sample = rows.filter((_, i) => i % step === 0);
  const sorted = new Float32Array(sample.length);
  return Array.from(rows[0], (_, feature) => {
    for (let i = 0; i < sample.length; i++) sorted[i] = sample[i][feature];
    sorted.sort();
    const edges: number[] = [];
    for (let i = 1; i < sorted.length; i++) {
      const due = i * BINS >= (edges.length + 1) * sorted.length;
      if (due && sorted[i] > sorted[i - 1]) edges.push((sorted[i] + sorted[i - 1]) / 2);
    }
    return rounded(edges);
  });
}

/** Features × rows: how many of its feature's edges each value is above. */
export function binRows(rows: readonly ArrayLike<number>[], edges: readonly number[][]): Uint8Array {
  const binned = new Uint8Array(edges.length * rows.length);
  for (let row = 0; row < rows.length; row++) {
    for (let feature = 0; feature < edges.length; feature++) {
      const own = edges[feature];
      const value = rows[row][feature];
      let below = 0;
      for (let step = BINS / 2; step > 0; step >>= 1) {
        if (below + step <= own.length) below += step * Number(value > own[below + step - 1]);
      }
      binned[feature * rows.length + row] = below;
    }
  }
  return binned;
}
