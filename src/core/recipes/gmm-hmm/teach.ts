import { CLASSES, COORDINATES } from '../../features/encoder/encoder';
import { baumWelch, expectationOf } from '../../learning/hmm/baum-welch';
import { stickyChain } from '../../learning/hmm/chain';
import { scoreMixtures, type Gaussian, type Mixture } from '../../learning/hmm/mixture';
import { mixtureEmitter, seedMixture } from '../../learning/hmm/mixture-training';
import { argmax, commonest } from '../../math/arrays';
import { toRows, type Matrix } from '../../math/matrix';
import type { Random } from '../../math/random';
import { quantile } from '../../math/statistics';
import type { Example } from '../../model/recipe';
import type { Settings } from '../../model/settings';
import { stoppingOf } from '../common/settings';
import { appended, raised } from './components';
import { LEAST_LEAD } from './tuning';

/** The steps from one label's windows to its components. */

// Enough to place a few dozen Gaussians. More only cost time.
const MOST_WINDOWS = 1500;

// Windows overlap by three quarters, so this is one for each second, and every phase of a slow exercise has its own.
const WINDOWS_A_GAUSSIAN = 2;

// The least variance while they are fitted. They are widened afterwards.
const VARIANCE_FLOOR = 0.02;

const AT_REST = ['standing', 'still'].map((name) => CLASSES.indexOf(name));

const classOf = ({ values }: Example) =>
  argmax(values, COORDINATES, COORDINATES + CLASSES.length) - COORDINATES;

/** The one of `CLASSES` that the encoder takes most of these windows for, if there is one. */
export function mainClassOf(examples: readonly Example[]): number | undefined {
  const classes = examples.map(classOf);
  const main = commonest(classes);
  return 2 * classes.filter((own) => own === main).length > classes.length ? main : undefined;
}

/** Standing about before a walk is not walking. Rest is kept only where it is half of what was recorded, or more. */
export function withoutPauses(examples: Example[]): Example[] {
  const moving = examples.filter((example) => !AT_REST.includes(classOf(example)));
  return 2 * moving.length > examples.length ? moving : examples;
}

export function thinned(examples: Example[]): Example[] {
  return examples.filter((_, i) => i % Math.ceil(examples.length / MOST_WINDOWS) === 0);
}

/** By k-means, and then Baum-Welch with one state. */
export function fitMixture(
  points: Matrix,
  settings: Settings,
  random: Random,
): { mixture: Mixture; logLikelihoods: number[] } {
  const count = Math.min(Number(settings.gaussians), Math.ceil(points.rows / WINDOWS_A_GAUSSIAN));
  const initial = { ...stickyChain(1, 1), emissions: [seedMixture(points, count, VARIANCE_FLOOR, random)] };
  const expect = expectationOf(mixtureEmitter(points, VARIANCE_FLOOR), [points.rows]);
  const { model, logLikelihoods } = baumWelch(initial, expect, stoppingOf(settings));
  return { mixture: model.emissions[0].filter(({ weight }) => weight > 0), logLikelihoods };
}

/** Raised, if need be, until they win most of their own points from what the model knew, as a correction must. */
export function overruling(
  gaussians: Gaussian[],
  points: Matrix,
  label: number,
  known: readonly Mixture[],
): Gaussian[] {
  const rivals = known.filter((_, state) => state !== label);
  const { logScores } = scoreMixtures([appended(known[label], gaussians), ...rivals], points);
  const leads = toRows(logScores).map(([own, ...others]) => own - Math.max(...others));
  return gaussians.map((gaussian) => raised(gaussian, Math.max(0, LEAST_LEAD - quantile(leads, 0.5))));
}
