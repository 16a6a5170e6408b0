/** Every power of ten that a double holds exactly. */
export const POWERS_OF_TEN = Float64Array.from({ length: 23 }, (_, exponent) => Number(`1e${exponent}`));

const SPLITTER = 2 ** 27 + 1;

/** What rounding took from `product`, which is `a * b`, by splitting each factor into halves that multiply exactly. */
function roundingOf(a: number, b: number, product: number): number {
  const aHigh = a * SPLITTER - (a * SPLITTER - a);
  const bHigh = b * SPLITTER - (b * SPLITTER - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - product + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

/**
 * The double nearest to a decimal with more digits than a double holds: the digits of `lead`, then the
 * `tailDigits` digits of `tail`, with `decimals` of them after the point. It works to twice a double's precision.
 */
export function longDecimal(lead: number, tail: number, tailDigits: number, decimals: number): number {
  const shift = POWERS_OF_TEN[tailDigits];
  const divisor = POWERS_OF_TEN[decimals];
  const high = lead * shift;
  const low = roundingOf(lead, shift, high) + tail;
  const quotient = (high + low) / divisor;
  const back = quotient * divisor;
  return quotient + (high - back - roundingOf(quotient, divisor, back) + low) / divisor;
}
