import type { Matrix } from '../../math/matrix';
import { edgesOf, type Edges, type MarkovChain } from './chain';

/** A state less likely than this counts as impossible. Products of two such stay clear of slow, denormal numbers. */
export const NEGLIGIBLE = 1e-150;
const NEGLIGIBLE_NATS = 350;

/** The forward pass, a step at a time. It knows nothing of what comes later, so live decoding uses it as it is. */
export class ForwardFilter {
  /** Of everything seen so far, over all sequences. */
  logLikelihood = 0;
  /** Each state's probability at the next step, before its evidence. */
  readonly expected: Float64Array;
  readonly edges: Edges;
  private readonly belief: Float64Array;

  constructor(private readonly chain: MarkovChain) {
    this.edges = edgesOf(chain);
    this.expected = Float64Array.from(chain.start);
    this.belief = new Float64Array(chain.start.length);
  }

  /** Begins another sequence. */
  restart(): void {
    this.expected.set(this.chain.start);
  }

  /** Takes one log score for each state, from `offset` on. The probabilities returned last until the next step. */
  step(logScores: ArrayLike<number>, offset = 0): Float64Array {
    const { expected, belief } = this;
    const states = belief.length;
    let best = -Infinity;
    for (let state = 0; state < states; state++) {
      if (expected[state] > NEGLIGIBLE && logScores[offset + state] > best) best = logScores[offset + state];
    }
    let total = 0;
    for (let state = 0; state < states; state++) {
      // Where no state can explain the observation, the belief passes through unchanged.
      const behind = best === -Infinity ? 0 : best - logScores[offset + state];
      const possible = expected[state] > NEGLIGIBLE && behind < NEGLIGIBLE_NATS;
      belief[state] = possible ? expected[state] * Math.exp(-behind) : 0;
      total += belief[state];
    }
    this.logLikelihood += best + Math.log(total);
    for (let state = 0; state < states; state++) expected[state] = 0;
    const { firsts, to, probability } = this.edges;
    for (let state = 0; state < states; state++) {
      const share = belief[state] > NEGLIGIBLE * total ? belief[state] / total : 0;
      belief[state] = share;
      if (share === 0) continue;
      for (let edge = firsts[state], end = firsts[state + 1]; edge < end; edge++)
        expected[to[edge]] += share * probability[edge];
    }
    return belief;
  }
}

/** `logScores` is steps × states: the sequences one after another, with these `lengths`. */
export function logLikelihood(chain: MarkovChain, logScores: Matrix, lengths = [logScores.rows]): number {
  const filter = new ForwardFilter(chain);
  let row = 0;
  for (const length of lengths) {
    filter.restart();
    for (const end = row + length; row < end; row++) filter.step(logScores.data, row * logScores.columns);
  }
  return filter.logLikelihood;
}
