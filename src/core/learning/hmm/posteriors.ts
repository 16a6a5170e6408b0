import { filled } from '../../math/arrays';
import { zeros, type Matrix } from '../../math/matrix';
import type { MarkovChain } from './chain';
import { ForwardFilter } from './forward';

// At most steps all but one or two states are less likely than this, and the backward pass skips them.
const LEAST_POSTERIOR = 1e-40;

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
  const { firsts, to, probability } = filter.edges;
  const result = zeros(rows, states);
  const belief = result.data;
  const expected = new Float64Array(lengths.reduce((most, length) => Math.max(most, length), 0) * states);
  const crossings = new Float64Array(to.length);
  const ratio = new Float64Array(states);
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
      let greatest = 0;
      for (let state = 0; state < states; state++) {
        const later = belief[at + states + state];
        ratio[state] = later > 0 ? later / expected[step * states + state] : 0;
        if (ratio[state] > greatest) greatest = ratio[state];
      }
      for (let state = 0; state < states; state++) {
        const filtered = belief[at + state];
        let smoothed = 0;
        for (
          let edge = firsts[state];
          edge < firsts[state + 1] && filtered * greatest > LEAST_POSTERIOR;
          edge++
        ) {
          const crossing = ratio[to[edge]] * probability[edge] * filtered;
          crossings[edge] += crossing;
          smoothed += crossing;
        }
        belief[at + state] = smoothed;
      }
    }
    for (let state = 0; state < states; state++) start[state] += belief[first + state];
    first += length * states;
  }

  const transitions = start.map(() => filled(states, 0));
  transitions.forEach((row, state) => {
    for (let edge = firsts[state]; edge < firsts[state + 1]; edge++) row[to[edge]] = crossings[edge];
  });
  return { logLikelihood: filter.logLikelihood, states: result, counts: { start, transitions } };
}
