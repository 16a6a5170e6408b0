/** 0, 1, … up to `length` − 1. */
export function range(length: number): number[] {
  return Array.from({ length }, (_, i) => i);
}

export function filled(length: number, value: number): number[] {
  return new Array<number>(length).fill(value);
}

export function sum(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}

export function dot(a: ArrayLike<number>, b: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < a.length; i++) total += a[i] * b[i];
  return total;
}

/** What is left of a vector without its parts along these axes, which are of length 1 and at right angles. */
export function orthogonalTo(axes: readonly number[][], vector: number[]): number[] {
  let rest = vector;
  for (const axis of axes) {
    const overlap = dot(rest, axis);
    rest = rest.map((value, j) => value - overlap * axis[j]);
  }
  return rest;
}

/** The first place of the greatest value. */
export function argmax(values: ArrayLike<number>, from = 0, to = values.length): number {
  let best = from;
  for (let i = from + 1; i < to; i++) if (values[i] > values[best]) best = i;
  return best;
}

/** Scales to a sum of 1. All zeros become equal shares. */
export function toShares(values: readonly number[]): number[] {
  const total = sum(values);
  return values.map((value) => (total > 0 ? value / total : 1 / values.length));
}

export function softmax(logScores: readonly number[]): number[] {
  const best = Math.max(...logScores);
  return toShares(logScores.map((score) => Math.exp(score - best)));
}

/** Keeps the digits that matter, so that model files stay small. */
export function rounded(values: ArrayLike<number>, digits = 6): number[] {
  return Array.from(values, (value) => {
    if (Math.abs(value) < 1e-15) return 0;
    const scale = 10 ** Math.max(0, digits - 1 - Math.floor(Math.log10(Math.abs(value))));
    return Math.round(value * scale) / scale;
  });
}

export function toDecimals(values: ArrayLike<number>, decimals: number): number[] {
  // Adding zero turns −0 into 0, which is what JSON would bring back.
  return Array.from(values, (value) => Math.round(value * 10 ** decimals) / 10 ** decimals + 0);
}

/** Groups come in order of first appearance. */
export function groupBy<Item, Key>(items: Iterable<Item>, keyOf: (item: Item) => Key): Map<Key, Item[]> {
  const groups = new Map<Key, Item[]>();
  for (const item of items) {
    const key = keyOf(item);
    const group = groups.get(key);
    if (group) group.push(item);
    else groups.set(key, [item]);
  }
  return groups;
}

/** The earliest wins a tie. */
export function commonest<Item>(items: Iterable<Item>): Item | undefined {
  const groups = [...groupBy(items, (item) => item).values()];
  return groups[argmax(groups.map((group) => group.length))]?.[0];
}

export function sumOfSizes(values: ArrayLike<number>): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += Math.abs(values[i]);
  return total;
}
