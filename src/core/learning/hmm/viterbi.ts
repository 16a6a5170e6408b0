import { argmax } from '../../math/arrays';
import type { Matrix } from '../../math/matrix';
import { edgesOf, type MarkovChain } from './chain';

export interface BestPath {
  /** One state for each step. */
  path: Int32Array;
  logProbability: number;
}

/** The likeliest states. `logScores` is steps × states: the sequences one after another, with these `lengths`. */
export function viterbi(chain: MarkovChain, logScores: Matrix, lengths = [logScores.rows]): BestPath {
  const { rows, columns: states, data } = logScores;
  const { firsts, to, probability } = edgesOf(chain);
  const cost = probability.map(Math.log);
  const cameFrom = new Uint16Array(rows * states);
  const path = new Int32Array(rows);
  const best = new Float64Array(states);
  const arriving = new Float64Array(states);
  let logProbability = 0;

  let first = 0;
  for (const length of lengths.filter((steps) => steps > 0)) {
    const end = first + length;
    for (let state = 0; state < states; state++)
      best[state] = Math.log(chain.start[state]) + data[first * states + state];
    for (let row = first + 1; row < end; row++) {
      arriving.fill(-Infinity);
      for (let from = 0, edge = 0; from < states; from++) {
        for (; edge < firsts[from + 1]; edge++) {
          const score = best[from] + cost[edge];
          if (score <= arriving[to[edge]]) continue;
          arriving[to[edge]] = score;
          cameFrom[row * states + to[edge]] = from;
        }
      }
      for (let state = 0; state < states; state++) best[state] = arriving[state] + data[row * states + state];
    }
    path[end - 1] = argmax(best);
    logProbability += best[path[end - 1]];
    for (let row = end - 1; row > first; row--) path[row - 1] = cameFrom[row * states + path[row]];
    first = end;
  }
  return { path, logProbability };
}
