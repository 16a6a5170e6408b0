import { munkres } from 'munkres';
import * as v from 'valibot';
import type { Figure } from '../../charts/figure';
import { bestOfStarts, type Fit, type Hmm, type Stopping } from '../../learning/hmm/baum-welch';
import type { MarkovChain } from '../../learning/hmm/chain';
import { scoreMixtures, type Mixture } from '../../learning/hmm/mixture';
import { roundedMixture, seedMixture } from '../../learning/hmm/mixture-training';
import { quickMixtures } from '../../learning/hmm/quick-mixtures';
import { viterbi } from '../../learning/hmm/viterbi';
import { kMeans } from '../../learning/k-means';
import { filled, groupBy, range } from '../../math/arrays';
import { pickRows, type Matrix } from '../../math/matrix';
import type { Random } from '../../math/random';
import type { Example, TrainingSet } from '../../model/recipe';
import { chainEntries, mixtures } from '../../model/schemas';
import { runLengths } from '../../recording/frames';
import { emissionFigure, likelihoodFigure, transitionFigure } from './figures';

/** What the two classic recipes share: an HMM that finds its own states, which are given labels afterwards. */

export type MixtureHmm = Hmm<Mixture[]>;

export interface Search {
  chain: MarkovChain;
  gaussians: number;
  /** Most starts end with two quiet activities in one state, so it takes many to be sure of a good one. */
  starts: number;
  varianceFloor: number;
  stopping: Stopping;
  random: Random;
}

const TRIAL_ITERATIONS = 15;

// No transition is left impossible, so that a change which training never saw can still be decoded.
const LEAST_PROBABILITY = 1e-9;

const possible = (shares: number[]): number[] => shares.map((share) => Math.max(share, LEAST_PROBABILITY));

/** Looks at the examples' order in time, and never at their labels. */
export function findStates(points: Matrix, examples: readonly Example[], search: Search): Fit<Mixture[]> {
  const { chain, gaussians, varianceFloor, stopping, random } = search;
  const starts = range(search.starts).map(() => {
    const { nearest } = kMeans(points, chain.start.length, random);
    const members = groupBy(range(points.rows), (row) => nearest[row]);
    const emissions = chain.start.map((_, state) =>
      seedMixture(pickRows(points, members.get(state) ?? []), gaussians, varianceFloor, random),
    );
    return { ...chain, emissions };
  });
  const expect = quickMixtures(points, runLengths(examples), {
    states: chain.start.length,
    size: gaussians,
    varianceFloor,
  });
  const best = bestOfStarts(starts, expect, {
    ...stopping,
    trialIterations: TRIAL_ITERATIONS,
  });
  const { start, transitions, emissions } = best.model;
  const model = {
    start: possible(start),
    transitions: transitions.map(possible),
    emissions: emissions.map(roundedMixture),
  };
  return { ...best, model };
}

/** Pairs states with labels by the Hungarian method, and draws the result. `scores` are the z-scored features. */
export function nameStates(
  { model, logLikelihoods }: Fit<Mixture[]>,
  points: Matrix,
  { labels, examples }: TrainingSet,
  features: { scores: Matrix; names: string[] },
): { labelOfState: number[]; figures: Figure[] } {
  const { path } = viterbi(model, scoreMixtures(model.emissions, points).logScores, runLengths(examples));
  const costs = labels.map(() => filled(labels.length, 0));
  examples.forEach(({ target }, i) => costs[path[i]][target]--);
  const labelOfState = filled(labels.length, 0);
  for (const [state, label] of munkres(costs)) labelOfState[state] = label;
  const states = labelOfState.map((label) => labels[label]);
  return {
    labelOfState,
    figures: [
      transitionFigure(model, states),
      emissionFigure(features.scores, path, states, features.names),
      likelihoodFigure([{ name: 'All activities', logLikelihoods, steps: points.rows }], 'window'),
    ],
  };
}

export function hmmSchema(states: number, dimensions: number) {
  return v.object({ ...chainEntries(states), emissions: mixtures(states, dimensions) });
}
