const SAMPLED_STEPS = 4096;

/** The value that stands `share` of the way through the sorted values, never one between two. 0 if there are none. */
export function nearestRank(values: readonly number[], share: number): number {
  if (values.length === 0) return 0;
  // Hoare's selection. Sorting them all was a twentieth of the cost of reading a small file.
  const all = new Float64Array(values);
  const rank = Math.floor(share * (all.length - 1) + 0.5);
  for (let low = 0, high = all.length - 1; low < high;) {
    const pivot = all[rank];
    let [left, right] = [low, high];
    while (left <= right) {
      while (all[left] < pivot) left++;
      while (pivot < all[right]) right--;
      if (left > right) break;
      const value = all[left];
      all[left++] = all[right];
      all[right--] = value;
    }
    if (right < rank) low = left;
    if (rank < left) high = right;
  }
  return all[rank];
}

/** How time moves from each row to the next. */
export interface Steps {
  /** The median size of the steps that are not zero, or 0 if all are. */
  tick: number;
  /** Shares of all steps. */
  still: number;
  backward: number;
}

export function stepsOf(time: Float64Array): Steps {
  const count = Math.max(time.length - 1, 1);
  let [still, backward] = [0, 0];
  for (let i = 1; i < time.length; i++) {
    if (time[i] === time[i - 1]) still++;
    else if (time[i] < time[i - 1]) backward++;
  }
  // Odd, so that rows which come in pairs are sampled on both sides.
  const stride = Math.floor((count - still) / SAMPLED_STEPS) | 1;
  const sizes: number[] = [];
  for (let i = 1; i < time.length; i += stride)
    if (time[i] !== time[i - 1]) sizes.push(Math.abs(time[i] - time[i - 1]));
  // The lower median, so that of two steps, one of them a gap, the other is chosen.
  return { tick: nearestRank(sizes, 0.49), still: still / count, backward: backward / count };
}
