import { filled } from '../../math/arrays';
import { zeros, type Matrix } from '../../math/matrix';
import type { MarkovChain } from './chain';
import { ForwardFilter, NEGLIGIBLE } from './forward';

export interface Posteriors {
  logLikelihood: number;
  /** Steps × states: each state's probability, given the whole of its sequence. */
  states: Matrix;
  /** Expected numbers of starts and of transitions. */
  counts: MarkovChain;
}

/**
 * Forward-backward. The backward pass corrects the filtered probabilities and never looks at the scores again,
 * so every number in it stays between 0 and 1 however long the sequence.
 */
export function posteriors(chain: MarkovChain, logScores: Matrix, lengths = [logScores.rows]): Posteriors {
  const { rows, columns: states } = logScores;
  const filter = new ForwardFilter(chain);
  const { from, to, probability } = filter.edges;
  const result = zeros(rows, states);
  const belief = result.data;
  const expected = new Float64Array(lengths.reduce((most, length) => Math.max(most, length), 0) * states);
  const crossings = new Float64Array(from.length);
  const surprise = new Float64Array(states);
  const smoothed = new Float64Array(states);
  const start = filled(states, 0);

  let first = 0;
  for (const length of lengths.filter((steps) => steps > 0)) {
    filter.restart();
    for (let step = 0, at = first; step < length; step++, at += states) {
      for (let state = 0; state < states; state++) expected[step * states + state] = filter.expected[state];
      const filtered = filter.step(logScores.data, at);
      for (let state = 0; state < states; state++) belief[at + state] = filtered[state];
    }
    for (let step = length - 1, at = first + (step - 1) * states; step > 0; step--, at -= states) {
      for (let state = 0; state < states; state++) {
        const prior = expected[step * states + state];
        surprise[state] = prior > NEGLIGIBLE ? belief[at + states + state] / prior : 0;
        smoothed[state] = 0;
      }
      for (let edge = 0; edge < from.length; edge++) {
        const crossing = surprise[to[edge]] * probability[edge] * belief[at + from[edge]];
        crossings[edge] += crossing;
        smoothed[from[edge]] += crossing;
      }
      for (let state = 0; state < states; state++) belief[at + state] = smoothed[state];
    }
    for (let state = 0; state < states; state++) start[state] += belief[first + state];
    first += length * states;
  }

  const transitions = start.map(() => filled(states, 0));
  crossings.forEach((count, edge) => (transitions[from[edge]][to[edge]] = count));
  return { logLikelihood: filter.logLikelihood, states: result, counts: { start, transitions } };
}
