import * as v from 'valibot';
import type { Figure } from '../../charts/figure';
import { levelOf, motionFeatures } from '../../features/motion';
import { perAxisFeatures, perAxisNames, samplesWithPeaks } from '../../features/per-axis';
import { rawLevel, type RawLayout } from '../../features/raw';
import { BINS } from '../../learning/forest/bins';
import { forestVotes, growForest, type Forest } from '../../learning/forest/forest';
import type { Tree } from '../../learning/forest/tree';
import type { MarkovChain } from '../../learning/hmm/chain';
import { fitScaling, type Scaling } from '../../learning/scaling';
import { dot, range, rounded } from '../../math/arrays';
import { NoiseTable, Random } from '../../math/random';
import type { Model } from '../../model/model';
import type { Classifier, FeatureRows, Recipe, TrainingSet } from '../../model/recipe';
import {
  chainEntries,
  listOf,
  numbers,
  places,
  positive,
  probabilities,
  scaling as scalingSchema,
} from '../../model/schemas';
import type { Settings } from '../../model/settings';
import type { StreamName } from '../../recording/recording';
import { boutsOf } from '../common/bouts';
import { transitionFigure } from '../common/figures';
import { smoothingChain } from '../common/label-chain';
import { movingStreams, phoneOrBody } from '../common/streams';
import { fitStrengths, strengthNovelty, strengthsSchema, type Strengths } from '../common/strength';
import { shapeOf, windowFraming } from '../common/windows';
import { scaleBySubject, scalingFor, type SubjectScalings } from './subjects';

interface Parameters {
  forest: Forest;
  /** With the classic features. */
  scalings?: SubjectScalings;
  /** True label × voted label: the shares of the out-of-bag votes, which the HMM compares a window's votes with. */
  emissions: number[][];
  weight: number;
  chain: MarkovChain;
  strengths: Strengths;
}

// A label that no tree voted for is still not impossible.
const LEAST_VOTE_SHARE = 0.02;

// Less weight on each window rides out more mistakes, but swallows short spells of an activity. It is 1 where a spell
// lasts this many windows in training, and less where they last longer.
const USUAL_BOUT_WINDOWS = 25;
const MOST_WEIGHT = 1.2;

// With the default features, noise of this many standard deviations keeps the trees from telling people apart.
const NOISE = 0.5;

const SHOWN_IMPORTANCES = 20;

const isClassic = (settings: Settings): boolean => settings.features === 'classic';

const layoutOf = (settings: Settings, streams: StreamName[]): RawLayout => ({
  channels: 3 * streams.length,
  size: shapeOf(settings).size,
});

function levelsFor(settings: Settings, streams: StreamName[]): (values: Float32Array) => number {
  const layout = layoutOf(settings, streams);
  return isClassic(settings) ? (values) => rawLevel(values, layout) : levelOf;
}

function namesOf(settings: Settings, streams: StreamName[]): string[] {
  return isClassic(settings) ? perAxisNames(streams) : motionFeatures(shapeOf(settings), streams).names;
}

function features(
  { examples, streams }: TrainingSet,
  settings: Settings,
): FeatureRows & Pick<Parameters, 'scalings'> {
  const names = namesOf(settings, streams);
  if (isClassic(settings)) return { names, ...scaleBySubject(examples, layoutOf(settings, streams)) };
  return { names, rows: examples.map(({ values }) => values) };
}

function withNoise(rows: readonly ArrayLike<number>[], seed: number): Float32Array[] {
  const { spreads } = fitScaling(rows);
  const noise = new NoiseTable(NOISE, spreads.length, new Random(seed));
  return rows.map((row) => noise.draw().map((value, j) => row[j] + spreads[j] * value));
}

function importanceFigure(importances: number[], names: string[]): Figure {
  const top = range(names.length)
    .sort((a, b) => importances[b] - importances[a])
    .slice(0, SHOWN_IMPORTANCES);
  return {
    kind: 'bars',
    id: 'feature-importances',
    title: 'Feature importances',
    caption: `The ${top.length} features whose splits did most to separate the activities.`,
    unit: '%',
    categories: top.map((feature) => names[feature]),
    ofLabels: false,
    series: [
      {
        name: 'Importance',
        values: rounded(
          top.map((feature) => 100 * importances[feature]),
          3,
        ),
      },
    ],
  };
}

function classifierOf(model: Model<Parameters>, scaling?: Scaling): Classifier {
  const { labels, settings, streams } = model;
  const { forest, scalings, emissions, weight, chain, strengths } = model.parameters;
  const level = levelsFor(settings, streams);
  const scoresOf = (votes: number[]): number[] => {
    if (settings.smoothing !== 'hmm') return votes.map((share) => Math.log(share + 1e-9));
    const logs = votes.map((share) => Math.log(share + LEAST_VOTE_SHARE));
    // Minus the Kullback-Leibler divergence of these votes from those that each label usually gets.
    return emissions.map(
      (usual) =>
        weight *
        dot(
          usual,
          logs.map((log, i) => log - Math.log(usual[i] + LEAST_VOTE_SHARE)),
        ),
    );
  };
  return {
    chain,
    weigh(frames) {
      const rows = frames.map(({ values }) => (scaling ? perAxisFeatures(values, scaling) : values));
      return forestVotes(forest, rows, labels.length).map((votes, i) => ({
        logScores: scoresOf(votes),
        novelty: strengthNovelty(strengths, level(frames[i].values)),
      }));
    },
    forSubject:
      scalings &&
      ((subject, frames) => {
        const known = scalings.subjects.find((candidate) => candidate.subject === subject)?.scaling;
        return classifierOf(
          model,
          known ?? scalingFor(frames, scalings.overall, layoutOf(settings, streams)),
        );
      }),
  };
}

/** Every branch leads on, and every leaf names a label, so that no vote can loop or stray. */
function isSound({ features, cuts, rights }: Tree, labels: number): boolean {
  const sound = (right: number, node: number) => (right === 0 ? cuts[node] < labels : right > node + 1);
  const { length } = rights;
  return (
    length > 0 &&
    features.length === length &&
    cuts.length === length &&
    rights.every((right, node) => right < length && sound(right, node))
  );
}

export const recipe: Recipe<Parameters> = {
  chooseStreams: (available, settings) => (isClassic(settings) ? movingStreams : phoneOrBody)(available),
  framing: (settings, streams) =>
    windowFraming(isClassic(settings) ? samplesWithPeaks : motionFeatures)(settings, streams),
  features,
  async fit(set, { settings, seed, pool, onProgress }) {
    const { labels, examples, streams } = set;
    const { names, rows, scalings } = features(set, settings);
    const targets = Uint8Array.from(examples, ({ target }) => target);
    const onShare = (share: number) => onProgress?.({ stage: 'Growing trees', share });
    const options = { classes: labels.length, trees: Number(settings.trees), seed, pool, onShare };
    const { forest, importances, outOfBagVotes } = await growForest(
      isClassic(settings) ? rows : withNoise(rows, seed),
      targets,
      options,
    );
    const emissions = outOfBagVotes.map((shares) => rounded(shares));
    const brevity = (USUAL_BOUT_WINDOWS * boutsOf(examples).length) / examples.length;
    const [weight] = rounded([Math.min(MOST_WEIGHT, Math.sqrt(brevity))], 2);
    const chain = smoothingChain(set, settings);
    const strengths = fitStrengths(examples, levelsFor(settings, streams));
    return {
      parameters: { forest, ...(scalings && { scalings }), emissions, weight, chain, strengths },
      figures: [
        importanceFigure(importances, names),
        ...(settings.smoothing === 'hmm' ? [transitionFigure(chain, labels)] : []),
      ],
    };
  },
  classifier: (model) => classifierOf(model, model.parameters.scalings?.overall),
  check({ parameters, labels: { length: classes }, settings, streams }) {
    const count = namesOf(settings, streams).length;
    const scaling = scalingSchema(3 * streams.length);
    const tree = v.pipe(
      v.object({
        features: places(undefined, count),
        cuts: places(undefined, BINS),
        rights: places(undefined, Infinity),
      }),
      v.check((candidate) => isSound(candidate, classes), 'its nodes do not form a tree'),
    );
    const subjects = v.array(v.object({ subject: v.string(), scaling }));
    const schema = v.object({
      forest: v.object({ edges: listOf(count, numbers()), trees: listOf(Number(settings.trees), tree) }),
      scalings: isClassic(settings) ? v.object({ overall: scaling, subjects }) : v.optional(v.never()),
      emissions: listOf(classes, probabilities(classes)),
      weight: positive,
      chain: v.object(chainEntries(classes)),
      strengths: strengthsSchema(classes),
    });
    v.parse(schema, parameters);
  },
};
