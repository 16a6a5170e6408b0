import { discard } from '../../base/memory';
import { argmax, range } from '../../math/arrays';
import { pickRows, projectInPlace, rowOf, type Matrix, type Points } from '../../math/matrix';
import type { Random } from '../../math/random';
import { mean, quantile } from '../../math/statistics';
import type { TrainingSet } from '../../model/recipe';
import { boutsOf } from '../common/bouts';
import { innerFolds } from '../common/held-out';
import { CentreFinder } from './centres';
import { spreadOf, type Spread } from './covariance';
import { findCentres, fitWhitener, whitenedCentres } from './space';
import {
  CENTRES_A_LABEL,
  LABEL_TRIALS_TO_TRUST,
  ODD_SHARE,
  ODD_TRIALS,
  RADIUS_MARGIN,
  TRIALS_TO_TRUST,
  USUAL_RADIUS,
} from './tuning';

/** What a head with so many features did with training windows that were held out in turn. */
export interface Rehearsal {
  accuracy: number;
  radii: number[];
}

interface Tried {
  target: number;
  run: number;
  right: boolean;
  /** To the nearest centre of any label. */
  distance: number;
}

const FOLDS = 3;
const MOST_WINDOWS = 12_000;

/**
 * Each trial has one say, the `within` quantile of its windows' distances. The farthest few have none, so that a few
 * odd trials cannot widen the radius.
 */
function radiusFrom(
  windows: readonly Tried[],
  expected: number,
  trialsToTrust: number,
  within: number,
  margin: number,
): number {
  const trials = boutsOf(windows);
  if (trials.length === 0) return expected;
  const typical = trials.map((trial) =>
    quantile(
      trial.map((i) => windows[i].distance),
      within,
    ),
  );
  const trust = trials.length ** 3 / (trials.length ** 3 + trialsToTrust ** 3);
  return (
    expected +
    trust *
      (quantile(typical, Math.max(0.5, 1 - Math.max(ODD_SHARE, ODD_TRIALS / trials.length))) +
        margin -
        expected)
  );
}

/** A label with very many trials has shown its fidgets too, and its own radius takes them in. */
function radiiFrom(tried: readonly Tried[], { labels }: TrainingSet, space: 'encoded' | 'plain'): number[] {
  const margin = RADIUS_MARGIN[space];
  const overall = radiusFrom(tried, USUAL_RADIUS[space], TRIALS_TO_TRUST, 0.5, margin);
  return labels.map((_, label) =>
    radiusFrom(
      tried.filter(({ target }) => target === label),
      overall,
      LABEL_TRIALS_TO_TRUST,
      1,
      margin,
    ),
  );
}

/** The parts of a training set that are held out in turn: each example's, and how each part's points lie. */
export interface Parts {
  folds: Int32Array;
  spreads: Spread[];
}

export function partsOf(points: Points, { examples, labels }: TrainingSet): Parts {
  const folds = innerFolds(examples, FOLDS);
  const targets = examples.map(({ target }) => target);
  const rowsOf = (fold: number) => range(examples.length).filter((i) => folds[i] === fold);
  return {
    folds,
    spreads: range(FOLDS).map((fold) => spreadOf(points, targets, labels.length, rowsOf(fold))),
  };
}

/** Tries heads of these sizes on each part in turn, going by the nearest centre alone. */
export function rehearse(
  points: Points,
  set: TrainingSet,
  sizes: number[],
  { folds, spreads, prior, encoded, random }: Parts & { prior: Matrix; encoded: boolean; random: Random },
): Rehearsal[] {
  const { examples } = set;
  const used = range(examples.length).filter((i) => i % Math.ceil(examples.length / MOST_WINDOWS) === 0);
  const tried = sizes.map((): Tried[] => []);
  for (const fold of range(FOLDS)) {
    const kept = used.filter((i) => folds[i] !== fold);
    const held = used.filter((i) => folds[i] === fold);
    if (kept.length === 0 || held.length === 0) continue;
    const whitener = fitWhitener(
      spreads.filter((_, other) => other !== fold),
      examples.filter((_, i) => folds[i] !== fold),
      prior,
    );
    const centres = whitenedCentres(
      findCentres(points, examples, { most: CENTRES_A_LABEL, encoded }, random, kept),
      whitener,
    );
    const whitened = projectInPlace(pickRows(points, held), whitener);
    const rows = held.map((i) => examples[i].values);
    sizes.forEach((size, head) => {
      const distances = new CentreFinder(centres, size).distances(whitened, rows);
      held.forEach((i, row) => {
        const { target, run } = examples[i];
        const closeness = rowOf(distances, row).map((distance) => -distance);
        const nearest = argmax(closeness);
        if (!centres.some(({ label }) => label === target)) return;
        tried[head].push({
          target,
          run,
          right: centres[nearest].label === target,
          distance: -closeness[nearest],
        });
      });
    });
    discard(whitened.data);
  }
  return tried.map((windows) => ({
    accuracy: mean(windows.map(({ right }) => Number(right))),
    radii: radiiFrom(windows, set, encoded ? 'encoded' : 'plain'),
  }));
}
