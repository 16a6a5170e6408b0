/**
 * Weights as text, six bits each. Every block of them begins with one digit for its scale, so a layer of small weights
 * loses nothing to a layer of large ones.
 */

const DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/';
const BLOCK = 64;
const LARGEST = 31;

// Scales rise by a quarter of an octave, and the largest holds weights of up to 54.
const stepOf = (scale: number): number => 2 ** (scale / 4 - 15);

export const QUANTISED_TEXT = /^[A-Za-z0-9+/]*$/;

/** How long the text of so many weights is. */
export function quantisedLength(count: number): number {
  return count + Math.ceil(count / BLOCK);
}

export function quantise(weights: ArrayLike<number>): string {
  let text = '';
  for (let first = 0; first < weights.length; first += BLOCK) {
    const block = Array.from(
      { length: Math.min(BLOCK, weights.length - first) },
      (_, i) => weights[first + i],
    );
    const reach = Math.max(...block.map(Math.abs));
    const scale = [...DIGITS].findIndex((_, digit) => LARGEST * stepOf(digit) >= reach);
    if (scale < 0) throw new RangeError(`A weight of ${reach} cannot be quantised.`);
    text +=
      DIGITS[scale] + block.map((weight) => DIGITS[LARGEST + Math.round(weight / stepOf(scale))]).join('');
  }
  return text;
}

export function dequantise(text: string): Float32Array {
  const weights = new Float32Array(text.length - Math.ceil(text.length / (BLOCK + 1)));
  for (let at = 0, i = 0, step = 0; at < text.length; at++) {
    const digit = DIGITS.indexOf(text[at]);
    if (at % (BLOCK + 1) === 0) step = stepOf(digit);
    else weights[i++] = (digit - LARGEST) * step;
  }
  return weights;
}
