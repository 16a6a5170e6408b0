import { loadPair, plusProduct, storePair } from './lanes';

function signsOf(values: v128): v128 {
  return i64x2.sub(f64x2.lt(values, f64x2.splat(0)), f64x2.gt(values, f64x2.splat(0)));
}

/**
 * Writes seven numbers for each of two signals, and leaves them in rising order, side by side, in `sorted`. `swaps` is
 * a sorting network: pairs of offsets into `sorted`, which are put in order with no branch to guess.
 */
export function summarisePair(
  signals: usize,
  size: i32,
  swaps: usize,
  swapCount: i32,
  sorted: usize,
  out: usize,
): void {
  const apart: usize = size * 8;
  const n = f64x2.splat(size);
  let total = f64x2.splat(0);
  let sizes = total;
  let energy = total;
  let changes = total;
  let signs = signsOf(loadPair(signals, apart));
  for (let i = 0; i < size; i++) {
    const values = loadPair(signals + i * 8, apart);
    v128.store(sorted + i * 16, values);
    total = f64x2.add(total, values);
    sizes = f64x2.add(sizes, f64x2.abs(values));
    energy = plusProduct(energy, values, values);
    changes = f64x2.add(changes, v128.andnot(f64x2.splat(1), i64x2.eq(signs, signsOf(values))));
    signs = signsOf(values);
  }
  const mean = f64x2.div(total, n);
  let second = f64x2.splat(0);
  let third = second;
  let fourth = second;
  for (let i = 0; i < size; i++) {
    const deviation = f64x2.sub(v128.load(sorted + i * 16), mean);
    const square = f64x2.mul(deviation, deviation);
    second = f64x2.add(second, square);
    third = plusProduct(third, square, deviation);
    fourth = plusProduct(fourth, square, square);
  }
  storePair(out, 56, mean);
  storePair(out + 8, 56, f64x2.div(second, n));
  storePair(out + 16, 56, f64x2.div(third, n));
  storePair(out + 24, 56, f64x2.div(fourth, n));
  storePair(out + 32, 56, sizes);
  storePair(out + 40, 56, energy);
  storePair(out + 48, 56, changes);

  for (const end = swaps + swapCount * 8; swaps < end; swaps += 8) {
    const first = sorted + load<u32>(swaps);
    const last = sorted + load<u32>(swaps, 4);
    const a = v128.load(first);
    const b = v128.load(last);
    v128.store(first, f64x2.pmin(a, b));
    v128.store(last, f64x2.pmax(b, a));
  }
}
