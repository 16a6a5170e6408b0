import { sum, toShares } from '../../math/arrays';
import type { Matrix } from '../../math/matrix';
import type { MarkovChain } from './chain';
import { posteriors } from './posteriors';

export interface Hmm<Emissions> extends MarkovChain {
  emissions: Emissions;
}

/** Binds one kind of emission to the observations. What it returns lasts until its next call, and refits once. */
export type Emitter<Emissions> = (emissions: Emissions) => {
  /** Steps × states. */
  logScores: Matrix;
  /** The emissions that best explain the observations, given each state's probability at each step. */
  refit(states: Matrix): Emissions;
};

/** One pass over the observations: how likely a model makes them, and what would make them likelier. */
export type Expectation<Emissions> = (model: Hmm<Emissions>) => {
  logLikelihood: number;
  /** Expected numbers of starts and of transitions. */
  counts: MarkovChain;
  emissions: Emissions;
};

/** The observations are sequences of these `lengths`, one after another. */
export function expectationOf<Emissions>(
  emitter: Emitter<Emissions>,
  lengths: number[],
): Expectation<Emissions> {
  return (model) => {
    const { logScores, refit } = emitter(model.emissions);
    const { logLikelihood, states, counts } = posteriors(model, logScores, lengths);
    return { logLikelihood, counts, emissions: refit(states) };
  };
}

export interface Fit<Emissions> {
  model: Hmm<Emissions>;
  /** Before each step of training. */
  logLikelihoods: number[];
  stoppedBy: 'tolerance' | 'iteration-limit';
}

export interface Stopping {
  iterations: number;
  /** Training ends when a step gains less log likelihood than this. */
  tolerance: number;
}

/** A start or transition of zero stays zero, so a ring stays a ring. */
export function baumWelch<Emissions>(
  initial: Hmm<Emissions>,
  expect: Expectation<Emissions>,
  { iterations, tolerance }: Stopping,
): Fit<Emissions> {
  let model = initial;
  const logLikelihoods: number[] = [];
  while (logLikelihoods.length < iterations) {
    const { logLikelihood, counts, emissions } = expect(model);
    const gain = logLikelihood - (logLikelihoods.at(-1) ?? -Infinity);
    logLikelihoods.push(logLikelihood);
    const before = model.transitions;
    model = {
      start: toShares(counts.start),
      transitions: counts.transitions.map((row, state) => (sum(row) > 0 ? toShares(row) : before[state])),
      emissions,
    };
    if (gain < tolerance) return { model, logLikelihoods, stoppedBy: 'tolerance' };
  }
  return { model, logLikelihoods, stoppedBy: 'iteration-limit' };
}

/** Baum-Welch finds a local best, so each start is given a few steps, and only the likeliest is trained on. */
export function bestOfStarts<Emissions>(
  starts: readonly Hmm<Emissions>[],
  expect: Expectation<Emissions>,
  { iterations, tolerance, trialIterations }: Stopping & { trialIterations: number },
): Fit<Emissions> {
  const tried = Math.min(trialIterations, iterations);
  const begun = starts
    .map((start) => baumWelch(start, expect, { iterations: tried, tolerance }))
    .reduce((a, b) => (b.logLikelihoods.at(-1)! > a.logLikelihoods.at(-1)! ? b : a));
  if (begun.stoppedBy === 'tolerance') return begun;
  const rest = baumWelch(begun.model, expect, { iterations: iterations - tried, tolerance });
  return { ...rest, logLikelihoods: [...begun.logLikelihoods, ...rest.logLikelihoods] };
}
