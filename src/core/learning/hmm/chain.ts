import { filled, range } from '../../math/arrays';

export interface MarkovChain {
  start: number[];
  /** From × to. Each row sums to 1. */
  transitions: number[][];
}

/** Stays with probability `stay`, and otherwise moves to any other state alike. */
export function stickyChain(states: number, stay: number): MarkovChain {
  const move = (from: number, to: number) => (from === to ? stay : (1 - stay) / (states - 1));
  return {
    start: filled(states, 1 / states),
    transitions: range(states).map((from) => range(states).map((to) => (states === 1 ? 1 : move(from, to)))),
  };
}

/** Forgets the past at each step, so that decoding with it takes each window's best score alone. */
export function memorylessChain(states: number): MarkovChain {
  return stickyChain(states, 1 / states);
}

/** Starts in the first state, and either stays or advances, from the last state round to the first. */
export function ringChain(states: number, stay: number): MarkovChain {
  const move = (from: number, to: number) =>
    (to === from ? stay : 0) + (to === (from + 1) % states ? 1 - stay : 0);
  return {
    start: range(states).map((state) => Number(state === 0)),
    transitions: range(states).map((from) => range(states).map((to) => move(from, to))),
  };
}

/** The transitions that can happen. A ring has few, and the passes visit only these. */
export interface Edges {
  /** The edges from a state are those from its entry here up to the next state's. */
  firsts: Int32Array;
  to: Int32Array;
  probability: Float64Array;
}

export function edgesOf({ transitions }: MarkovChain): Edges {
  const firsts = [0];
  const to: number[] = [];
  const probability: number[] = [];
  for (const row of transitions) {
    for (let state = 0; state < row.length; state++) {
      if (row[state] === 0) continue;
      to.push(state);
      probability.push(row[state]);
    }
    firsts.push(to.length);
  }
  return {
    firsts: new Int32Array(firsts),
    to: new Int32Array(to),
    probability: new Float64Array(probability),
  };
}
