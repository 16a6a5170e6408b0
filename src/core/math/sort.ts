import { rangeOf } from './statistics';

const BUCKETS = 256;

// Insertion takes the square of a bucket's size, so a signal with one this crowded goes to the built-in sort.
const MOST_IN_A_BUCKET = 64;

const starts = new Int32Array(BUCKETS + 1);

/** Copies a window's samples in rising order, by buckets. The built-in sort was half the cost of all the features. */
export function sortInto(sorted: Float64Array, signal: Float64Array): Float64Array {
  const n = signal.length;
  const [min, max] = rangeOf(signal);
  const scale = (BUCKETS - 1) / (max - min + 1e-300);
  starts.fill(0);
  for (let i = 0; i < n; i++) starts[(((signal[i] - min) * scale) | 0) + 1]++;
  let crowded = false;
  for (let bucket = 1, total = 0; bucket <= BUCKETS; bucket++) {
    crowded ||= starts[bucket] > MOST_IN_A_BUCKET;
    starts[bucket] = total += starts[bucket];
  }
  for (let i = 0; i < n; i++) sorted[starts[((signal[i] - min) * scale) | 0]++] = signal[i];
  if (crowded) return sorted.sort();
  for (let i = 1; i < n; i++) {
    const value = sorted[i];
    let to = i;
    for (; to > 0 && sorted[to - 1] > value; to--) sorted[to] = sorted[to - 1];
    sorted[to] = value;
  }
  return sorted;
}
