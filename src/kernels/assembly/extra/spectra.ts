import { loadPair, plusProduct, storePair } from './lanes';

// Stockham's method, as in core/math/fourier.ts. A complex number is 32 bytes: two lanes real, then two imaginary.

const COS_1 = 0.30901699437494745;
const COS_2 = -0.8090169943749473;
const SIN_1 = 0.9510565162951535;
const SIN_2 = 0.5877852522924732;

function putTurned(to: usize, real: v128, imaginary: v128, turn: usize): void {
  const cosine = v128.load64_splat(turn);
  const sine = v128.load64_splat(turn, 8);
  v128.store(to, f64x2.sub(f64x2.mul(real, cosine), f64x2.mul(imaginary, sine)));
  v128.store(to, plusProduct(f64x2.mul(real, sine), imaginary, cosine), 16);
}

function sumAt(a: usize, b: usize): v128 {
  return f64x2.add(v128.load(a), v128.load(b));
}

function differenceAt(a: usize, b: usize): v128 {
  return f64x2.sub(v128.load(a), v128.load(b));
}

function mix(a: v128, aShare: f64, b: v128, bShare: f64): v128 {
  return plusProduct(f64x2.mul(a, f64x2.splat(aShare)), b, f64x2.splat(bShare));
}

function byTwo(to: usize, a: usize, apart: usize, stride: usize, turn: usize): void {
  v128.store(to, sumAt(a, a + apart));
  v128.store(to, sumAt(a + 16, a + 16 + apart), 16);
  inline.always(
    putTurned(to + stride, differenceAt(a, a + apart), differenceAt(a + 16, a + 16 + apart), turn),
  );
}

function byFive(to: usize, a: usize, apart: usize, stride: usize, turns: usize, turn: usize): void {
  const b = a + 16;
  const outerR = sumAt(a + apart, a + 4 * apart);
  const outerI = sumAt(b + apart, b + 4 * apart);
  const innerR = sumAt(a + 2 * apart, a + 3 * apart);
  const innerI = sumAt(b + 2 * apart, b + 3 * apart);
  const wideR = differenceAt(a + apart, a + 4 * apart);
  const wideI = differenceAt(b + apart, b + 4 * apart);
  const narrowR = differenceAt(a + 2 * apart, a + 3 * apart);
  const narrowI = differenceAt(b + 2 * apart, b + 3 * apart);
  v128.store(to, f64x2.add(f64x2.add(v128.load(a), outerR), innerR));
  v128.store(to, f64x2.add(f64x2.add(v128.load(b), outerI), innerI), 16);
  let evenR = f64x2.add(v128.load(a), mix(outerR, COS_1, innerR, COS_2));
  let evenI = f64x2.add(v128.load(b), mix(outerI, COS_1, innerI, COS_2));
  let oddR = mix(wideI, SIN_1, narrowI, SIN_2);
  let oddI = mix(wideR, SIN_1, narrowR, SIN_2);
  inline.always(putTurned(to + stride, f64x2.add(evenR, oddR), f64x2.sub(evenI, oddI), turns + turn));
  inline.always(putTurned(to + 4 * stride, f64x2.sub(evenR, oddR), f64x2.add(evenI, oddI), turns + 4 * turn));
  evenR = f64x2.add(v128.load(a), mix(outerR, COS_2, innerR, COS_1));
  evenI = f64x2.add(v128.load(b), mix(outerI, COS_2, innerI, COS_1));
  oddR = mix(wideI, SIN_2, narrowI, -SIN_1);
  oddI = mix(wideR, SIN_2, narrowR, -SIN_1);
  inline.always(putTurned(to + 2 * stride, f64x2.add(evenR, oddR), f64x2.sub(evenI, oddI), turns + 2 * turn));
  inline.always(putTurned(to + 3 * stride, f64x2.sub(evenR, oddR), f64x2.add(evenI, oddI), turns + 3 * turn));
}

function quarterOfSquares(a: v128, b: v128): v128 {
  return f64x2.mul(plusProduct(f64x2.mul(a, a), b, b), f64x2.splat(0.25));
}

/**
 * The power spectra of four real signals, whose size has no factor but 2 and 5. The first and third are the real
 * lanes, and the second and fourth the imaginary ones. `room` takes two arrays of complex numbers.
 */
export function transformFour(signals: usize, size: i32, turns: usize, room: usize, powers: usize): void {
  const row: usize = size * 8;
  let from = room;
  let to = room + size * 32;
  for (let i = 0; i < size; i++) {
    v128.store(from + i * 32, loadPair(signals + i * 8, 2 * row));
    v128.store(from + i * 32, loadPair(signals + row + i * 8, 2 * row), 16);
  }
  for (let groups = size, stride: usize = 32; groups > 1;) {
    const radix = groups % 5 == 0 ? 5 : 2;
    groups /= radix;
    const apart = stride * groups;
    for (let group: usize = 0; group < apart; group += stride) {
      for (let a = from + group, out = to + radix * group, end = a + stride; a < end; a += 32, out += 32) {
        if (radix == 5) byFive(out, a, apart, stride, turns, group >> 1);
        else byTwo(out, a, apart, stride, turns + (group >> 1));
      }
    }
    stride *= radix;
    const spent = from;
    from = to;
    to = spent;
  }
  const bins = (size >> 1) + 1;
  for (let bin = 0; bin < bins; bin++) {
    const own = from + bin * 32;
    const mirror = from + (bin == 0 ? 0 : size - bin) * 32;
    storePair(
      powers + bin * 8,
      bins * 16,
      quarterOfSquares(sumAt(own, mirror), differenceAt(own + 16, mirror + 16)),
    );
    storePair(
      powers + (bins + bin) * 8,
      bins * 16,
      quarterOfSquares(differenceAt(own, mirror), sumAt(own + 16, mirror + 16)),
    );
  }
}

function line(x: v128, constant: f64, slope: v128): v128 {
  return plusProduct(f64x2.splat(constant), x, slope);
}

/** For x above 0: its power of two, and the series of the inverse hyperbolic tangent for the rest. Good to 1e-11. */
function log(x: v128): v128 {
  const power = i64x2.shr_s(i64x2.sub(x, f64x2.splat(Math.SQRT1_2)), 52);
  const rest = i64x2.sub(x, i64x2.shl(power, 52));
  const ratio = f64x2.div(f64x2.sub(rest, f64x2.splat(1)), f64x2.add(rest, f64x2.splat(1)));
  const square = f64x2.mul(ratio, ratio);
  let series = line(square, 2.0 / 7, line(square, 2.0 / 9, line(square, 2.0 / 11, f64x2.splat(2.0 / 13))));
  series = line(square, 2, line(square, 2.0 / 3, line(square, 2.0 / 5, series)));
  const twos = f64x2.convert_low_i32x4_s(v128.shuffle<i32>(power, power, 0, 2, 0, 2));
  return plusProduct(f64x2.mul(ratio, series), twos, f64x2.splat(Math.LN2));
}

/** For each of two power spectra: the sum of its magnitudes, that of each times its bin, and their entropy. */
export function describeSpectra(powers: usize, size: i32, room: usize, out: usize): void {
  const bins = (size >> 1) + 1;
  let oneSided = f64x2.splat(0);
  let twoSided = oneSided;
  let moment = oneSided;
  let information = oneSided;
  for (let bin = 0; bin < bins; bin++) {
    const magnitude = f64x2.sqrt(loadPair(powers + bin * 8, bins * 8));
    v128.store(room + bin * 16, magnitude);
    oneSided = f64x2.add(oneSided, magnitude);
    twoSided = plusProduct(twoSided, magnitude, f64x2.splat(bin == 0 || 2 * bin == size ? 1 : 2));
    moment = plusProduct(moment, magnitude, f64x2.splat(bin));
  }
  const inverse = v128.and(f64x2.div(f64x2.splat(1), twoSided), f64x2.gt(twoSided, f64x2.splat(0)));
  for (let bin = 0; bin < bins; bin++) {
    const share = f64x2.mul(v128.load(room + bin * 16), inverse);
    const weight = f64x2.mul(share, f64x2.splat(bin == 0 || 2 * bin == size ? -1 : -2));
    information = plusProduct(information, weight, log(f64x2.add(share, f64x2.splat(1e-10))));
  }
  storePair(out, 24, oneSided);
  storePair(out + 8, 24, moment);
  storePair(out + 16, 24, information);
}
