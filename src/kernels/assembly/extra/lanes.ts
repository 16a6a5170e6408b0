// Two signals go side by side, one in each lane of a pair of doubles. In memory the second lies `apart` bytes on.

export function loadPair(at: usize, apart: usize): v128 {
  return v128.load64_lane(at + apart, v128.load64_zero(at), 1);
}

export function storePair(at: usize, apart: usize, values: v128): void {
  v128.store64_lane(at, values, 0);
  v128.store64_lane(at + apart, values, 1);
}

export function plusProduct(sum: v128, a: v128, b: v128): v128 {
  return f64x2.add(sum, f64x2.mul(a, b));
}
