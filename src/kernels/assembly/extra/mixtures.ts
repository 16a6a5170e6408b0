// Points lie in blocks of eight, so a block's row is 32 bytes and each point has a lane. Scores are in bits.

// Adding 1.5 × 2^23 rounds to a whole number and leaves it in the low bits.
const MAGIC: f32 = 12582912;

// Chances under these count as 0, which keeps every product clear of slow, denormal numbers.
const LEAST_FILTERED = 1e-100;
const LEAST_SMOOTHED = 1e-40;
const LEAST_WEIGHT: f32 = 1e-8;

function multiplyAdd(a: v128, b: v128, constant: f32): v128 {
  return f32x4.add(f32x4.mul(a, b), f32x4.splat(constant));
}

/** 2 to the power of what is left of `bits` after rounding, by its Taylor series. */
function fraction(bits: v128): v128 {
  const rest = f32x4.sub(bits, f32x4.sub(f32x4.add(bits, f32x4.splat(MAGIC)), f32x4.splat(MAGIC)));
  let series = multiplyAdd(rest, multiplyAdd(rest, f32x4.splat(0.0001540353), 0.0013333558), 0.009618129);
  series = multiplyAdd(rest, multiplyAdd(rest, series, 0.05550411), 0.2402265);
  return multiplyAdd(rest, multiplyAdd(rest, series, 0.6931472), 1);
}

function whole(bits: v128): v128 {
  return i32x4.sub(f32x4.add(bits, f32x4.splat(MAGIC)), f32x4.splat(MAGIC));
}

function addSquare(sum: v128, value: v128, mean: v128, weight: v128): v128 {
  const difference = f32x4.sub(value, mean);
  return f32x4.add(sum, f32x4.mul(f32x4.mul(difference, difference), weight));
}

/** One block against three Gaussians. Each has a peak, and then a mean and a weight for each dimension. */
function scoreThree(block: usize, dimensions: i32, first: usize, out: usize): void {
  const apart: usize = 4 + dimensions * 8;
  let second = first + apart;
  let third = second + apart;
  let low0 = v128.load32_splat(first);
  let high0 = low0;
  let low1 = v128.load32_splat(second);
  let high1 = low1;
  let low2 = v128.load32_splat(third);
  let high2 = low2;
  for (const end = block + dimensions * 32; block < end; block += 32, first += 8, second += 8, third += 8) {
    const low = v128.load(block);
    const high = v128.load(block, 16);
    let mean = v128.load32_splat(first, 4);
    let weight = v128.load32_splat(first, 8);
    low0 = addSquare(low0, low, mean, weight);
    high0 = addSquare(high0, high, mean, weight);
    mean = v128.load32_splat(second, 4);
    weight = v128.load32_splat(second, 8);
    low1 = addSquare(low1, low, mean, weight);
    high1 = addSquare(high1, high, mean, weight);
    mean = v128.load32_splat(third, 4);
    weight = v128.load32_splat(third, 8);
    low2 = addSquare(low2, low, mean, weight);
    high2 = addSquare(high2, high, mean, weight);
  }
  v128.store(out, low0);
  v128.store(out, high0, 16);
  v128.store(out, low1, 32);
  v128.store(out, high1, 48);
  v128.store(out, low2, 64);
  v128.store(out, high2, 80);
}

/** For four points. Turns scores into shares of their mixtures, and writes each state's odds against the best score. */
function shareOut(scores: usize, states: i32, size: i32, odds: usize, top: usize): void {
  let greatest = f32x4.splat(-Infinity);
  for (let g = 0; g < states * size; g++) greatest = f32x4.pmax(greatest, v128.load(scores + g * 32));
  v128.store(top, greatest);
  for (let state = 0; state < states; state++, scores += size * 32, odds += 64) {
    let best = v128.load(scores);
    for (let g = 1; g < size; g++) best = f32x4.pmax(best, v128.load(scores + g * 32));
    let total = f32x4.splat(0);
    for (let g = 0; g < size; g++) {
      const bits = f32x4.pmax(f32x4.sub(v128.load(scores + g * 32), best), f32x4.splat(-60));
      const share = i32x4.add(fraction(bits), i32x4.shl(whole(bits), 23));
      v128.store(scores + g * 32, share);
      total = f32x4.add(total, share);
    }
    const inverse = f32x4.div(f32x4.splat(1), total);
    for (let g = 0; g < size; g++)
      v128.store(scores + g * 32, f32x4.mul(v128.load(scores + g * 32), inverse));
    const behind = f32x4.pmax(f32x4.sub(best, greatest), f32x4.splat(-400));
    v128.store(odds, f32x4.mul(total, fraction(behind)));
    v128.store(odds, whole(behind), 32);
  }
}

/**
 * `shares` has `slots` rows a block: the states' Gaussians, and more up to a multiple of three. `odds` has two rows a
 * state, a factor and a power of two, because they span more than single precision can. `tops` has one.
 */
export function mixtureOdds(
  blocks: usize,
  count: i32,
  dimensions: i32,
  gaussians: usize,
  states: i32,
  size: i32,
  slots: i32,
  shares: usize,
  odds: usize,
  tops: usize,
): void {
  for (let i = 0; i < count; i += 8) {
    for (let g = 0; g < slots; g += 3)
      scoreThree(
        blocks + i * dimensions * 4,
        dimensions,
        gaussians + g * (4 + dimensions * 8),
        shares + g * 32,
      );
    shareOut(shares, states, size, odds, tops + i * 4);
    shareOut(shares + 16, states, size, odds + 16, tops + i * 4 + 16);
    shares += slots * 32;
    odds += states * 64;
  }
}

function powerOfTwo(power: i64): f64 {
  return reinterpret<f64>((1023 + power) << 52);
}

function addTo(at: usize, value: f64): void {
  store<f64>(at, load<f64>(at) + value);
}

/**
 * One sequence, in doubles. `chain` and `counts` are the starts and then a row of transitions for each state.
 * `expected` has a row more than the sequence. `likelihood` is a factor and a power of two, and is multiplied into.
 */
export function forwardBackward(
  first: i32,
  length: i32,
  states: i32,
  chain: usize,
  odds: usize,
  tops: usize,
  beliefs: usize,
  expected: usize,
  counts: usize,
  likelihood: usize,
): void {
  const row: usize = states * 8;
  let belief = beliefs + first * row;
  let factor = load<f64>(likelihood);
  let bits = load<f64>(likelihood, 8);
  for (let at: usize = 0; at < row; at += 8) store<f64>(expected + at, load<f64>(chain + at));
  for (let i = first; i < first + length; i++, belief += row, expected += row) {
    let total = 0.0;
    for (let at: usize = 0, own = odds + (i >> 3) * states * 64 + (i & 7) * 4; at < row; at += 8, own += 64) {
      const chance = load<f64>(expected + at) * (f64(load<f32>(own)) * powerOfTwo(load<i32>(own, 32)));
      store<f64>(belief + at, chance);
      store<f64>(expected + row + at, 0);
      total += chance;
    }
    factor *= total;
    const power = (reinterpret<i64>(factor) >> 52) - 1023;
    factor *= powerOfTwo(-power);
    bits += f64(power) + load<f32>(tops + i * 4);
    const inverse = 1 / total;
    for (let at: usize = 0, from = chain + row; at < row; at += 8, from += row) {
      const share = load<f64>(belief + at) * inverse;
      store<f64>(belief + at, share > LEAST_FILTERED ? share : 0);
      if (share <= LEAST_FILTERED) continue;
      for (let to: usize = 0; to < row; to += 8) addTo(expected + row + to, share * load<f64>(from + to));
    }
  }
  store<f64>(likelihood, factor);
  store<f64>(likelihood, bits, 8);

  // Going back, each state's chance is shared among the states that it may have come from.
  belief -= row;
  for (let step = length - 1; step > 0; step--, belief -= row) {
    const smoothed = expected;
    expected -= row;
    for (let at: usize = 0; at < row; at += 8) store<f64>(smoothed + at, 0);
    for (let to: usize = 0; to < row; to += 8) {
      if (load<f64>(belief + to) < LEAST_SMOOTHED) continue;
      const ratio = load<f64>(belief + to) / load<f64>(expected + to);
      for (let at: usize = 0, edge = row + to; at < row; at += 8, edge += row) {
        const crossing = ratio * load<f64>(chain + edge) * load<f64>(belief - row + at);
        addTo(counts + edge, crossing);
        addTo(smoothed + at, crossing);
      }
    }
    for (let at: usize = 0; at < row; at += 8) store<f64>(belief - row + at, load<f64>(smoothed + at));
  }
  for (let at: usize = 0; at < row; at += 8) addTo(counts + at, load<f64>(belief + at));
}

function addDeviations(point: usize, mean: usize, row: usize, share: f32, sums: usize): void {
  const weight = f32x4.splat(share);
  store<f32>(sums, load<f32>(sums) + share);
  for (const end = point + row; point < end; point += 16, mean += 16, sums += 16) {
    const deviation = f32x4.sub(v128.load(point), v128.load(mean));
    const weighted = f32x4.mul(deviation, weight);
    v128.store(sums, f32x4.add(v128.load(sums, 16), weighted), 16);
    v128.store(sums + row, f32x4.add(v128.load(sums + row, 16), f32x4.mul(weighted, deviation)), 16);
  }
}

/**
 * `points` and `means` are row by row, `width` wide. Each Gaussian's row of `moments` gains four numbers led by its
 * weight, then the weighted deviations from its mean, then their squares. They gather in `sums`, in single precision,
 * for 256 points at most.
 */
export function mixtureMoments(
  points: usize,
  count: i32,
  width: i32,
  means: usize,
  states: i32,
  size: i32,
  slots: i32,
  shares: usize,
  beliefs: usize,
  sums: usize,
  moments: usize,
): void {
  const row: usize = width * 4;
  for (let i = 0; i < count; i++, points += row) {
    const own = shares + (i >> 3) * slots * 32 + (i & 7) * 4;
    for (let state = 0; state < states; state++, beliefs += 8) {
      if (load<f64>(beliefs) <= LEAST_WEIGHT) continue;
      for (let g = state * size, end = g + size; g < end; g++) {
        const share = f32(load<f64>(beliefs)) * load<f32>(own + g * 32);
        if (share > LEAST_WEIGHT)
          addDeviations(points, means + g * row, row, share, sums + g * (2 * row + 16));
      }
    }
    if ((i & 255) < 255 && i < count - 1) continue;
    for (let at: usize = 0, end: usize = states * size * (2 * row + 16); at < end; at += 8) {
      const more = f64x2.promote_low_f32x4(v128.load64_zero(sums + at));
      v128.store(moments + 2 * at, f64x2.add(v128.load(moments + 2 * at), more));
      store<i64>(sums + at, 0);
    }
  }
}
