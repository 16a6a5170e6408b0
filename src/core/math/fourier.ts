import FFT from 'fft.js';

/** A discrete Fourier transform of interleaved complex numbers. It may overwrite `input`. */
export type Transform = (output: Float64Array, input: Float64Array) => void;

function powerOfTwo(size: number): Transform {
  const fft = new FFT(size);
  return (output, input) => fft.transform(output, input);
}

/**
 * One stage of Stockham's method, which needs no reordering: `groups` transforms, `stride` numbers apart, are each split
 * by the radix. `turns` holds the roots of unity of the whole size.
 */
type Stage = (
  to: Float64Array,
  from: Float64Array,
  groups: number,
  stride: number,
  turns: Float64Array,
) => void;

function putTurned(
  to: Float64Array,
  at: number,
  real: number,
  imaginary: number,
  turns: Float64Array,
  turn: number,
): void {
  to[at] = real * turns[turn] - imaginary * turns[turn + 1];
  to[at + 1] = real * turns[turn + 1] + imaginary * turns[turn];
}

const byTwo: Stage = (to, from, groups, stride, turns) => {
  const apart = groups * stride;
  for (let turn = 0; turn < apart; turn += stride) {
    for (let a = turn, out = 2 * turn; a < turn + stride; a += 2, out += 2) {
      to[out] = from[a] + from[a + apart];
      to[out + 1] = from[a + 1] + from[a + apart + 1];
      putTurned(to, out + stride, from[a] - from[a + apart], from[a + 1] - from[a + apart + 1], turns, turn);
    }
  }
};

const COS_1 = Math.cos(0.4 * Math.PI);
const COS_2 = Math.cos(0.8 * Math.PI);
const SIN_1 = Math.sin(0.4 * Math.PI);
const SIN_2 = Math.sin(0.8 * Math.PI);

const byFive: Stage = (to, from, groups, stride, turns) => {
  const apart = groups * stride;
  for (let turn = 0; turn < apart; turn += stride) {
    for (let a = turn, out = 5 * turn; a < turn + stride; a += 2, out += 2) {
      // Sums and differences of the outer pair of inputs and of the inner pair, real then imaginary.
      const outerR = from[a + apart] + from[a + 4 * apart];
      const outerI = from[a + apart + 1] + from[a + 4 * apart + 1];
      const innerR = from[a + 2 * apart] + from[a + 3 * apart];
      const innerI = from[a + 2 * apart + 1] + from[a + 3 * apart + 1];
      const wideR = from[a + apart] - from[a + 4 * apart];
      const wideI = from[a + apart + 1] - from[a + 4 * apart + 1];
      const narrowR = from[a + 2 * apart] - from[a + 3 * apart];
      const narrowI = from[a + 2 * apart + 1] - from[a + 3 * apart + 1];
      to[out] = from[a] + outerR + innerR;
      to[out + 1] = from[a + 1] + outerI + innerI;
      let evenR = from[a] + COS_1 * outerR + COS_2 * innerR;
      let evenI = from[a + 1] + COS_1 * outerI + COS_2 * innerI;
      let oddR = SIN_1 * wideI + SIN_2 * narrowI;
      let oddI = SIN_1 * wideR + SIN_2 * narrowR;
      putTurned(to, out + stride, evenR + oddR, evenI - oddI, turns, turn);
      putTurned(to, out + 4 * stride, evenR - oddR, evenI + oddI, turns, 4 * turn);
      evenR = from[a] + COS_2 * outerR + COS_1 * innerR;
      evenI = from[a + 1] + COS_2 * outerI + COS_1 * innerI;
      oddR = SIN_2 * wideI - SIN_1 * narrowI;
      oddI = SIN_2 * wideR - SIN_1 * narrowR;
      putTurned(to, out + 2 * stride, evenR + oddR, evenI - oddI, turns, 2 * turn);
      putTurned(to, out + 3 * stride, evenR - oddR, evenI + oddI, turns, 3 * turn);
    }
  }
};

/** Interleaved, and turning clockwise. */
export function rootsOfUnity(size: number): Float64Array {
  return Float64Array.from({ length: 2 * size }, (_, i) =>
    i % 2 === 0 ? Math.cos((Math.PI * i) / size) : -Math.sin((Math.PI * (i - 1)) / size),
  );
}

/** For sizes such as 100 and 200, where it is four times as fast as Bluestein's method. */
function twosAndFives(size: number): Transform {
  const turns = rootsOfUnity(size);
  return (output, input) => {
    let [to, from] = [output, input];
    for (let groups = size, stride = 2; groups > 1; [to, from] = [from, to]) {
      const radix = groups % 5 === 0 ? 5 : 2;
      groups /= radix;
      if (radix === 5) byFive(to, from, groups, stride, turns);
      else byTwo(to, from, groups, stride, turns);
      stride *= radix;
    }
    if (from !== output) output.set(from);
  };
}

function multiplyInto(
  output: Float64Array,
  a: Float64Array,
  b: Float64Array,
  count: number,
  sign: number,
): void {
  for (let i = 0; i < 2 * count; i += 2) {
    const imaginary = sign * a[i + 1];
    output[i] = a[i] * b[i] - imaginary * b[i + 1];
    output[i + 1] = a[i] * b[i + 1] + imaginary * b[i];
  }
}

/** Bluestein's method writes a transform of any size as a convolution with a chirp. */
function anySize(size: number): Transform {
  const padded = 2 ** Math.ceil(Math.log2(2 * size - 1));
  const transform = powerOfTwo(padded);
  const chirp = new Float64Array(2 * size);
  const [signal, spectrum, kernel] = [0, 1, 2].map(() => new Float64Array(2 * padded));
  for (let i = 0; i < size; i++) {
    const angle = (Math.PI * ((i * i) % (2 * size))) / size;
    chirp.set([Math.cos(angle), -Math.sin(angle)], 2 * i);
    for (const at of [i, (padded - i) % padded])
      signal.set([chirp[2 * i] / padded, chirp[2 * i + 1] / padded], 2 * at);
  }
  transform(kernel, signal);
  return (output, input) => {
    multiplyInto(signal.fill(0, 2 * size), input, chirp, size, 1);
    transform(spectrum, signal);
    // Conjugating before and after turns the forward transform into the inverse.
    multiplyInto(signal, spectrum, kernel, padded, -1);
    transform(spectrum, signal);
    multiplyInto(output, spectrum, chirp, size, -1);
  };
}

export function transformOf(size: number): Transform {
  let odd = size;
  while (odd % 2 === 0) odd /= 2;
  if (odd === 1) return powerOfTwo(size);
  return [5, 25, 125].includes(odd) ? twosAndFives(size) : anySize(size);
}
