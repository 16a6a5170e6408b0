/** Nothing but multiplies and adds, 48 operations a round, none waiting on another: the benchmark's ceiling. */
export function multiplyAddLoop(rounds: i32, seed: f32): f32 {
  const factor = f32x4.splat(seed);
  let product0 = f32x4.splat(seed + 1);
  let product1 = f32x4.splat(seed + 2);
  let product2 = f32x4.splat(seed + 3);
  let product3 = f32x4.splat(seed + 4);
  let product4 = f32x4.splat(seed + 5);
  let product5 = f32x4.splat(seed + 6);
  let sum0 = product0;
  let sum1 = product1;
  let sum2 = product2;
  let sum3 = product3;
  let sum4 = product4;
  let sum5 = product5;
  for (let round = 0; round < rounds; round++) {
    product0 = f32x4.mul(product0, factor);
    sum0 = f32x4.add(sum0, factor);
    product1 = f32x4.mul(product1, factor);
    sum1 = f32x4.add(sum1, factor);
    product2 = f32x4.mul(product2, factor);
    sum2 = f32x4.add(sum2, factor);
    product3 = f32x4.mul(product3, factor);
    sum3 = f32x4.add(sum3, factor);
    product4 = f32x4.mul(product4, factor);
    sum4 = f32x4.add(sum4, factor);
    product5 = f32x4.mul(product5, factor);
    sum5 = f32x4.add(sum5, factor);
  }
  const first = f32x4.add(
    f32x4.add(f32x4.mul(product0, sum0), f32x4.mul(product1, sum1)),
    f32x4.mul(product2, sum2),
  );
  const last = f32x4.add(
    f32x4.add(f32x4.mul(product3, sum3), f32x4.mul(product4, sum4)),
    f32x4.mul(product5, sum5),
  );
  return f32x4.extract_lane(f32x4.add(first, last), 0);
}
