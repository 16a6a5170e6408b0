import { probabilitiesOf } from './features';
import { CLASSES } from './encoder';
import { stickyChain } from '../../../learning/hmm/chain';
import { groupMeans, kMeans } from '../../../learning/k-means';
import { argmax, filled, groupBy, range, rounded, toDecimals } from '../../../math/arrays';
import { fromRows, rowOf, toRows } from '../../../math/matrix';
import { Random } from '../../../math/random';
import { mean } from '../../../math/statistics';
import type { Model } from '../../../model/model';
import type { Example, FitContext, Fitted, TrainingSet } from '../../../model/recipe';
import { transitionFigure } from '../../common/figures';
import {
  EXEMPLAR_REACH,
  EXEMPLAR_REACH_A_SPREAD,
  MOST_EXEMPLARS_A_LABEL,
  WINDOWS_AN_EXEMPLAR,
} from './constants';
import { distanceBetween, embeddingOf } from './starter-classifier';
import type { Exemplar, StarterParameters } from './starter-parameters';

const meanOf = (rows: ArrayLike<number>[]): number[] =>
  toRows(groupMeans(fromRows(rows), filled(rows.length, 0), 1))[0];

/**
 * A trial of one of the starter's labels has moments of others, such as standing before the walk, and exemplars of
 * those would take that label's windows. A trial that the starter mostly gets wrong is kept whole, to put it right.
 */
function withoutLapses(label: number, examples: Example[]): Example[] {
  const other = CLASSES.length - 1;
  if (label >= other) return examples;
  return [...groupBy(examples, ({ trial }) => trial).values()].flatMap((trial) => {
    const fitting = trial.filter(({ values }) => [label, other].includes(argmax(probabilitiesOf(values))));
    return 2 * fitting.length > trial.length ? fitting : trial;
  });
}

/** One for each few windows of a label, so that every phase of a slow exercise has its own. */
function exemplarsOf(label: number, examples: readonly Example[], random: Random): Exemplar[] {
  const embeddings = examples.map(({ values }) => embeddingOf(values));
  const count = Math.min(MOST_EXEMPLARS_A_LABEL, Math.ceil(examples.length / WINDOWS_AN_EXEMPLAR));
  const { centres, nearest } = kMeans(fromRows(embeddings), count, random);
  const middle = meanOf(embeddings);
  const spread = Math.min(1.5, mean(embeddings.map((embedding) => distanceBetween(embedding, middle))));
  return [...groupBy(range(examples.length), (i) => nearest[i])].map(([centre, members]) => ({
    label,
    signature: toDecimals(rowOf(centres, centre), 2),
    kinds: toDecimals(meanOf(members.map((i) => probabilitiesOf(examples[i].values))), 4),
    reach: toDecimals([EXEMPLAR_REACH + EXEMPLAR_REACH_A_SPREAD * spread], 2)[0],
  }));
}

/** A chain for the starter's labels, any that were added, and other motion. */
function starterChain(labels: number, stay: number): StarterParameters['chain'] {
  const { start, transitions } = stickyChain(labels + 1, stay);
  return { start: rounded(start), transitions: transitions.map((row) => rounded(row)) };
}

/** Keeps all that the starter knows, and adds exemplars of these trials, for new labels and for its own alike. */
export function addToStarter(
  { labels, streams, examples }: TrainingSet,
  { settings, seed }: FitContext,
  { parameters }: Model<StarterParameters>,
): Fitted<StarterParameters> {
  const random = new Random(seed);
  const added = [...groupBy(examples, ({ target }) => target)].flatMap(([label, own]) =>
    exemplarsOf(label, withoutLapses(label, own), random),
  );
  const chain = starterChain(labels.length, Number(settings.stay));
  return {
    streams,
    parameters: { ...parameters, chain, exemplars: [...parameters.exemplars, ...added] },
    figures: [transitionFigure(chain, [...labels, 'unknown'])],
  };
}
