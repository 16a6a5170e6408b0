import * as v from 'valibot';
import { classicFeatures } from '../../features/classic-163';
import { memorylessChain } from '../../learning/hmm/chain';
import { logLikelihood } from '../../learning/hmm/forward';
import { scoreMixtures } from '../../learning/hmm/mixture';
import { principalComponents } from '../../learning/pca';
import { fitScaling, scaled, type Scaling } from '../../learning/scaling';
import { range, rounded, softmax } from '../../math/arrays';
import { fromRows, pickRows, project, rowOf, toRows } from '../../math/matrix';
import { Random } from '../../math/random';
import type { Classifier, FitContext, Fitted, Recipe, TrainingSet } from '../../model/recipe';
import { listOf, numbers, places, scaling as scalingSchema } from '../../model/schemas';
import type { Frame } from '../../recording/frames';
import { stoppingOf } from '../common/settings';
import { movingStreams } from '../common/streams';
import { findStates, hmmSchema, nameStates, type MixtureHmm } from '../common/unsupervised';
import { windowFraming } from '../common/windows';

interface Parameters {
  scaling: Scaling;
  components: number[][];
  /** Labels the windows. */
  hmm: MixtureHmm;
  labelOfState: number[];
  /** One for each label. Their likelihoods judge a whole trial. */
  labelHmms: MixtureHmm[];
}

// Nine Gaussians in 40 dimensions are many for one label's trials, and without a floor each shrinks onto a few windows.
const VARIANCE_FLOOR = 0.3;

const framing = windowFraming(classicFeatures);

function fit(set: TrainingSet, { settings, seed, onProgress }: FitContext): Fitted<Parameters> {
  const { labels, examples } = set;
  const rows = examples.map(({ values }) => values);
  const scaling = fitScaling(rows);
  const scores = scaled(rows, scaling);
  const components = toRows(principalComponents(scores, Number(settings.components))).map((row) =>
    rounded(row),
  );
  const points = project(scores, fromRows(components));
  const search = { varianceFloor: VARIANCE_FLOOR, stopping: stoppingOf(settings), random: new Random(seed) };

  onProgress?.({ stage: 'Finding states without the labels', share: 0.1 });
  const global = findStates(points, examples, {
    ...search,
    chain: memorylessChain(labels.length),
    gaussians: Number(settings.gaussians),
    starts: 15,
  });
  const labelHmms = labels.map((label, target) => {
    onProgress?.({ stage: `Learning ${label}`, share: 0.6 + (0.4 * target) / labels.length });
    const own = range(examples.length).filter((i) => examples[i].target === target);
    return findStates(
      pickRows(points, own),
      own.map((i) => examples[i]),
      {
        ...search,
        chain: memorylessChain(Number(settings['label-states'])),
        gaussians: Number(settings['label-gaussians']),
        starts: 5,
      },
    ).model;
  });
  const { labelOfState, figures } = nameStates(global, points, set, {
    scores,
    names: framing(settings, set.streams).names,
  });
  return { parameters: { scaling, components, hmm: global.model, labelOfState, labelHmms }, figures };
}

function classifierOf({ scaling, components, hmm, labelOfState, labelHmms }: Parameters): Classifier {
  const axes = fromRows(components);
  const embed = (frames: readonly Frame[]) =>
    project(
      scaled(
        frames.map(({ values }) => values),
        scaling,
      ),
      axes,
    );
  return {
    chain: hmm,
    labelOfState,
    emissions: { columns: components.map((_, place) => `pc_${place + 1}`), mixtures: hmm.emissions, embed },
    weigh(frames) {
      const points = embed(frames);
      const scores = toRows(scoreMixtures(hmm.emissions, points).logScores);
      return scores.map((logScores, i) => ({ logScores, novelty: 0, detail: Array.from(rowOf(points, i)) }));
    },
    scoreTrial(evidence, lengths) {
      const points = fromRows(evidence.map(({ detail }) => detail!));
      const totals = labelHmms.map((own) =>
        logLikelihood(own, scoreMixtures(own.emissions, points).logScores, lengths),
      );
      return softmax(totals.map((total) => total / points.rows));
    },
  };
}

/** The classic notebook pipeline. Like the original, it never says `unknown`. */
export const recipe: Recipe<Parameters> = {
  chooseStreams: movingStreams,
  framing,
  fit,
  classifier: ({ parameters }) => classifierOf(parameters),
  check({ parameters, labels: { length: states }, settings, streams }) {
    const features = framing(settings, streams).names.length;
    const dimensions = Math.min(features, Number(settings.components));
    const schema = v.object({
      scaling: scalingSchema(features),
      components: listOf(dimensions, numbers(features)),
      hmm: hmmSchema(states, dimensions),
      labelOfState: places(states, states),
      labelHmms: listOf(states, hmmSchema(Number(settings['label-states']), dimensions)),
    });
    v.parse(schema, parameters);
  },
};
