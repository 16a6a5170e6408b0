import { levelOf } from '../../features/motion';
import { argmax, range } from '../../math/arrays';
import { pickRows, project, rowOf, type Matrix } from '../../math/matrix';
import type { Random } from '../../math/random';
import { mean, quantile } from '../../math/statistics';
import type { TrainingSet } from '../../model/recipe';
import { boutsOf } from '../common/bouts';
import { innerFolds } from '../common/held-out';
import { CentreFinder } from './centres';
import { findCentres, fitWhitener, whitenedCentres } from './space';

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

// Held-out trials are few and alike at first, so the radius starts from one that suits most people's models, and moves
// toward what they show as they grow in number. It is halfway there after so many.
const USUAL_RADIUS = 1.64;
const TRIALS_TO_TRUST = 22;
const LABEL_TRIALS_TO_TRUST = 50;
const ODD_TRIALS = 4;
const ODD_SHARE = 0.02;
const MARGIN = 0.26;

/**
 * Each trial has one say, the `within` quantile of its windows' distances. The farthest few have none, so that a few
 * odd trials cannot widen the radius.
 */
function radiusFrom(
  windows: readonly Tried[],
  expected: number,
  trialsToTrust: number,
  within: number,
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
        MARGIN -
        expected)
  );
}

/** A label with very many trials has shown its fidgets too, and its own radius takes them in. */
function radiiFrom(tried: readonly Tried[], { labels }: TrainingSet): number[] {
  const overall = radiusFrom(tried, USUAL_RADIUS, TRIALS_TO_TRUST, 0.5);
  return labels.map((_, label) =>
    radiusFrom(
      tried.filter(({ target }) => target === label),
      overall,
      LABEL_TRIALS_TO_TRUST,
      1,
    ),
  );
}

/** Tries heads of these sizes on held-out parts of the training set, going by the nearest centre alone. */
export function rehearse(
  points: Matrix,
  set: TrainingSet,
  sizes: number[],
  { prior, centresALabel, random }: { prior: Matrix; centresALabel: number; random: Random },
): Rehearsal[] {
  const { examples, labels } = set;
  const folds = innerFolds(examples, FOLDS);
  const used = range(examples.length).filter((i) => i % Math.ceil(examples.length / MOST_WINDOWS) === 0);
  const tried = sizes.map((): Tried[] => []);
  for (const fold of range(FOLDS)) {
    const kept = used.filter((i) => folds[i] !== fold);
    const held = used.filter((i) => folds[i] === fold);
    if (kept.length === 0 || held.length === 0) continue;
    const training = [pickRows(points, kept), kept.map((i) => examples[i])] as const;
    const whitener = fitWhitener(...training, labels.length, prior);
    const centres = whitenedCentres(findCentres(...training, centresALabel, random), whitener);
    const whitened = project(pickRows(points, held), whitener);
    const levels = held.map((i) => levelOf(examples[i].values));
    sizes.forEach((size, head) => {
      const distances = new CentreFinder(centres, size).distances(whitened, levels);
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
  }
  return tried.map((windows) => ({
    accuracy: mean(windows.map(({ right }) => Number(right))),
    radii: radiiFrom(windows, set),
  }));
}
