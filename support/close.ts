function flatten(value: unknown): number[] {
  return typeof value === 'number' ? [value] : Array.from(value as ArrayLike<unknown>, flatten).flat();
}

/** The greatest difference between two nests of numbers. It is infinite if they differ in size, or either has a NaN. */
export function worstDifference(actual: unknown, expected: unknown): number {
  const [a, b] = [flatten(actual), flatten(expected)];
  if (a.length !== b.length || a.length === 0) return Infinity;
  const worst = a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0);
  return Number.isNaN(worst) ? Infinity : worst;
}
