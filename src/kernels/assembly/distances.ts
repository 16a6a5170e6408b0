function addSquare(sum: v128, value: v128, mean: v128, weight: v128): v128 {
  const difference = f64x2.sub(value, mean);
  return f64x2.add(sum, f64x2.mul(f64x2.mul(difference, difference), weight));
}

/** Four points against two Gaussians at a time, so that each mean and weight is loaded once for four uses. */
export function gaussianScores(
  points: usize,
  count: i32,
  dimensions: i32,
  means: usize,
  weights: usize,
  peaks: usize,
  gaussians: i32,
  out: usize,
): void {
  const row: usize = dimensions * 8;
  const outRow: usize = gaussians * 8;
  for (let i = 0; i < count; i += 4) {
    for (let g = 0; g < gaussians; g += 2) {
      let sum0 = v128.load(peaks + g * 8);
      let sum1 = sum0;
      let sum2 = sum0;
      let sum3 = sum0;
      let at: usize = g * 8;
      for (let point = points + i * row, end = point + row; point < end; point += 8, at += outRow) {
        const mean = v128.load(means + at);
        const weight = v128.load(weights + at);
        sum0 = addSquare(sum0, v128.load64_splat(point), mean, weight);
        sum1 = addSquare(sum1, v128.load64_splat(point + row), mean, weight);
        sum2 = addSquare(sum2, v128.load64_splat(point + 2 * row), mean, weight);
        sum3 = addSquare(sum3, v128.load64_splat(point + 3 * row), mean, weight);
      }
      const to = out + i * outRow + g * 8;
      v128.store(to, sum0);
      v128.store(to + outRow, sum1);
      v128.store(to + 2 * outRow, sum2);
      v128.store(to + 3 * outRow, sum3);
    }
  }
}

/** For x up to 0: a whole power of two times the Taylor series of the rest. What a double cannot add to 1 is 0. */
function exp(x: v128): v128 {
  // Adding 1.5 × 2^52 rounds to a whole number and leaves it in the low bits.
  const magic = f64x2.splat(6755399441055744);
  const shifted = f64x2.add(f64x2.mul(x, f64x2.splat(Math.LOG2E)), magic);
  const rest = f64x2.sub(x, f64x2.mul(f64x2.sub(shifted, magic), f64x2.splat(Math.LN2)));
  const square = f64x2.mul(rest, rest);
  const fourth = f64x2.mul(square, square);
  const low = f64x2.add(line(rest, 1, 1), f64x2.mul(square, line(rest, 1.0 / 2, 1.0 / 6)));
  const middle = f64x2.add(
    line(rest, 1.0 / 24, 1.0 / 120),
    f64x2.mul(square, line(rest, 1.0 / 720, 1.0 / 5040)),
  );
  const high = f64x2.add(
    line(rest, 1.0 / 40320, 1.0 / 362880),
    f64x2.mul(square, line(rest, 1.0 / 3628800, 1.0 / 39916800)),
  );
  const series = f64x2.add(low, f64x2.mul(fourth, f64x2.add(middle, f64x2.mul(fourth, high))));
  return v128.and(i64x2.add(series, i64x2.shl(shifted, 52)), f64x2.gt(x, f64x2.splat(-37)));
}

function line(x: v128, constant: f64, slope: f64): v128 {
  return f64x2.add(f64x2.splat(constant), f64x2.mul(x, f64x2.splat(slope)));
}

export function mixtureShares(
  values: usize,
  count: i32,
  mixtures: i32,
  size: i32,
  bests: usize,
  totals: usize,
): void {
  const bytes: usize = size * 8;
  for (let i = 0; i < count * mixtures; i++, values += bytes) {
    let best = v128.load(values);
    for (let at: usize = 16; at < bytes; at += 16) best = f64x2.pmax(best, v128.load(values + at));
    best = f64x2.pmax(best, v128.shuffle<f64>(best, best, 1, 0));
    let total = f64x2.splat(0);
    for (let at: usize = 0; at < bytes; at += 16) {
      const share = exp(f64x2.sub(v128.load(values + at), best));
      v128.store(values + at, share);
      total = f64x2.add(total, share);
    }
    store<f64>(bests + i * 8, f64x2.extract_lane(best, 0));
    store<f64>(totals + i * 8, f64x2.extract_lane(total, 0) + f64x2.extract_lane(total, 1));
  }
}

function addMoments(point: usize, row: usize, share: f64, sum: usize, square: usize): void {
  const weight = f64x2.splat(share);
  let at: usize = 0;
  for (; at + 8 < row; at += 16) {
    const value = v128.load(point + at);
    const weighted = f64x2.mul(value, weight);
    v128.store(sum + at, f64x2.add(v128.load(sum + at), weighted));
    v128.store(square + at, f64x2.add(v128.load(square + at), f64x2.mul(weighted, value)));
  }
  if (at < row) {
    const last = load<f64>(point + at);
    store<f64>(sum + at, load<f64>(sum + at) + last * share);
    store<f64>(square + at, load<f64>(square + at) + last * share * last);
  }
}

export function weightedMoments(
  points: usize,
  count: i32,
  dimensions: i32,
  shares: usize,
  scales: usize,
  mixtures: i32,
  size: i32,
  moments: usize,
): void {
  const row: usize = dimensions * 8;
  for (let i = 0; i < count; i++, points += row) {
    for (let mixture = 0; mixture < mixtures; mixture++, scales += 8, shares += size * 8) {
      const scale = load<f64>(scales);
      for (let g = 0; g < size && scale > 1e-13; g++) {
        const share = scale * load<f64>(shares + g * 8);
        if (share <= 1e-13) continue;
        const own = moments + (mixture * size + g) * (2 * row + 8);
        store<f64>(own, load<f64>(own) + share);
        addMoments(points, row, share, own + 8, own + 8 + row);
      }
    }
  }
}

export function nearestCentres(
  points: usize,
  count: i32,
  dimensions: i32,
  centres: usize,
  centreCount: i32,
  nearest: usize,
  distances: usize,
): void {
  const row: usize = dimensions * 4;
  for (let i = 0; i < count; i++, points += row) {
    let least = f32x4.splat(Infinity);
    let which = i32x4.splat(0);
    for (let c = 0; c < centreCount; c += 4) {
      let sum = f32x4.splat(0);
      for (let at: usize = 0, centre = centres + c * 4; at < row; at += 4, centre += centreCount * 4) {
        const difference = f32x4.sub(v128.load32_splat(points + at), v128.load(centre));
        sum = f32x4.add(sum, f32x4.mul(difference, difference));
      }
      which = v128.bitselect(i32x4.add(i32x4.splat(c), i32x4(0, 1, 2, 3)), which, f32x4.lt(sum, least));
      least = f32x4.pmin(least, sum);
    }
    let best = f32x4.pmin(least, v128.shuffle<f32>(least, least, 2, 3, 0, 1));
    best = f32x4.pmin(best, v128.shuffle<f32>(best, best, 1, 0, 3, 2));
    // Of the lanes that tie, the lowest index wins.
    which = v128.bitselect(which, i32x4.splat(centreCount), f32x4.eq(least, best));
    which = i32x4.min_s(which, v128.shuffle<i32>(which, which, 2, 3, 0, 1));
    store<i32>(nearest + i * 4, min(i32x4.extract_lane(which, 0), i32x4.extract_lane(which, 1)));
    store<f32>(distances + i * 4, f32x4.extract_lane(best, 0));
  }
}
