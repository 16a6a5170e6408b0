import { filled, sum, toShares } from '../../math/arrays';
import { zeros, type Matrix } from '../../math/matrix';
import type { Emitter } from './baum-welch';

/** States × symbols. Each row sums to 1. */
export type SymbolTable = number[][];

// Shares on their way to zero would become denormal numbers, which are many times slower.
const LEAST_SHARE = 1e-40;

/** Steps × states: the log probability of each step's symbol. */
export function scoreSymbols(table: SymbolTable, symbols: ArrayLike<number>): Matrix {
  const states = table.length;
  const logs = table[0].map((_, symbol) => Float64Array.from(table, (row) => Math.log(row[symbol])));
  const scores = zeros(symbols.length, states);
  for (let step = 0; step < symbols.length; step++) {
    const row = logs[symbols[step]];
    for (let state = 0; state < states; state++) scores.data[step * states + state] = row[state];
  }
  return scores;
}

export function symbolEmitter(symbols: ArrayLike<number>): Emitter<SymbolTable> {
  return (table) => ({
    logScores: scoreSymbols(table, symbols),
    refit: ({ columns, data }) =>
      table.map((row, state) => {
        const counts = filled(row.length, 0);
        for (let step = 0; step < symbols.length; step++)
          counts[symbols[step]] += data[step * columns + state];
        return sum(counts) > 0 ? toShares(counts).map((share) => (share < LEAST_SHARE ? 0 : share)) : row;
      }),
  });
}

/** Spreads `share` of each state's probability over all symbols, so that an unseen one is not impossible. */
export function smoothed(table: SymbolTable, share: number): SymbolTable {
  return table.map((row) => row.map((probability) => (1 - share) * probability + share / row.length));
}
