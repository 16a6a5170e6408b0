import * as v from 'valibot';
import { QUANTISED_TEXT, quantisedLength } from '../learning/quantise';
import { sum } from '../math/arrays';

/** Pieces for checking a model's parameters when it is read back. */

// No trained parameter comes near these, and beyond them products in 32-bit floats would overflow.
const GREATEST = 1e12;
const LEAST = 1e-12;

const isModest = (value: number): boolean => Math.abs(value) < GREATEST;

export const finite = v.pipe(v.number(), v.minValue(-GREATEST), v.maxValue(GREATEST));
export const positive = v.pipe(finite, v.minValue(LEAST));

export function whole(least: number, most: number) {
  return v.pipe(v.number(), v.integer(), v.minValue(least), v.maxValue(most));
}

export function quantised(weights: number) {
  return v.pipe(
    v.string(),
    v.length(quantisedLength(weights)),
    v.check((text) => QUANTISED_TEXT.test(text), 'expected base 64'),
  );
}

/** Checked in one pass, since a network has most of a million. */
export function numbers(length?: number, fits = isModest) {
  return v.custom<number[]>(
    (input) =>
      Array.isArray(input) &&
      input.length === (length ?? input.length) &&
      input.every((value) => typeof value === 'number' && fits(value)),
    `expected ${length ?? 'a list of'} numbers in range`,
  );
}

export function positives(length: number) {
  return numbers(length, (value) => value >= LEAST && value < GREATEST);
}

/** Whole numbers from 0 up to, but not including, `count`. */
export function places(length: number | undefined, count: number) {
  return numbers(length, (value) => Number.isInteger(value) && value >= 0 && value < count);
}

export function listOf<Schema extends v.GenericSchema>(length: number, item: Schema) {
  return v.pipe(v.array(item), v.length(length));
}

const sumsToOne = (shares: number[]): boolean => Math.abs(sum(shares) - 1) < 1e-3;

export function probabilities(length: number) {
  return v.pipe(
    numbers(length, (value) => value >= 0),
    v.check(sumsToOne, 'expected probabilities that sum to 1'),
  );
}

export function chainEntries(states: number) {
  return { start: probabilities(states), transitions: listOf(states, probabilities(states)) };
}

export function mixtures(states: number, dimensions: number) {
  const gaussian = v.object({
    weight: v.pipe(finite, v.minValue(0)),
    means: numbers(dimensions),
    variances: positives(dimensions),
  });
  const weighted = (mixture: { weight: number }[]) => sumsToOne(mixture.map(({ weight }) => weight));
  return listOf(
    states,
    v.pipe(
      v.array(gaussian),
      v.check((mixture) => weighted(mixture), 'expected weights that sum to 1'),
    ),
  );
}

export function scaling(dimensions: number) {
  return v.object({ means: numbers(dimensions), spreads: positives(dimensions) });
}
