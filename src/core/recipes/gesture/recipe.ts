import * as v from 'valibot';
import type { Figure } from '../../charts/figure';
import { channelScaling, rawLevel } from '../../features/raw';
import type { Hmm } from '../../learning/hmm/baum-welch';
import { memorylessChain } from '../../learning/hmm/chain';
import { scoreSymbols, type SymbolTable } from '../../learning/hmm/discrete';
import { logLikelihood } from '../../learning/hmm/forward';
import { assign, kMeans } from '../../learning/k-means';
import type { Scaling } from '../../learning/scaling';
import { argmax, range, rounded } from '../../math/arrays';
import { fromRows, toRows, type Matrix } from '../../math/matrix';
import { Random } from '../../math/random';
import { mean } from '../../math/statistics';
import type { Model } from '../../model/model';
import type { Classifier, FitContext, Fitted, Recipe, TrainingSet } from '../../model/recipe';
import {
  chainEntries,
  listOf,
  numbers,
  positive,
  probabilities,
  scaling as scalingSchema,
} from '../../model/schemas';
import type { Frame } from '../../recording/frames';
import { likelihoodFigure } from '../common/figures';
import { phoneOrBody } from '../common/streams';
import { fitStrengths, strengthNovelty, strengthsSchema, type Strengths } from '../common/strength';
import { BurstFinder, channelCount, wholeTrial } from './bursts';
import { fitRing } from './ring';
import { fitUsage, usageNovelty, type Usage } from './usage';

interface Parameters {
  scaling: Scaling;
  /** One for each symbol, in scaled samples. */
  centres: number[][];
  rings: Hmm<SymbolTable>[];
  usages: Usage[];
  strengths: Strengths;
  /** The root mean square distance of training samples from their centres. */
  spread: number;
}

// Motion this many times as far from the centres as the training samples were is no gesture.
const MOST_SPREADS = 3;

// A score is the likelihood of this many typical samples. That of all of them would make every verdict look certain.
const SAMPLES_A_SCORE = 10;

const MOST_PLOTTED_SAMPLES = 400;

function samplesOf(frames: readonly Frame[], { means, spreads }: Scaling): Matrix {
  const columns = means.length;
  const data = new Float64Array(frames.reduce((total, { values }) => total + values.length, 0));
  let at = 0;
  for (const { values } of frames) {
    for (let i = 0; i < values.length; i++)
      data[at++] = (values[i] - means[i % columns]) / spreads[i % columns];
  }
  return { rows: data.length / columns, columns, data };
}

function fit(
  { labels, examples, streams }: TrainingSet,
  { settings, seed, onProgress }: FitContext,
): Fitted<Parameters> {
  const random = new Random(seed);
  const channels = channelCount(streams);
  const scaling = channelScaling(examples, { channels })!;
  onProgress?.({ stage: 'Sorting samples into symbols', share: 0 });
  const clusters = kMeans(samplesOf(examples, scaling), Number(settings.centres), random);
  const centres = toRows(clusters.centres).map((centre) => rounded(centre));
  const codebook = fromRows(centres);
  const symbolsOf = (frame: Frame) => assign(samplesOf([frame], scaling), codebook).nearest;
  const fits = labels.map((label, target) => {
    onProgress?.({ stage: `Learning ${label}`, share: 0.2 + (0.8 * target) / labels.length });
    const trials = examples.filter((example) => example.target === target);
    const symbols = trials.map(symbolsOf);
    return { ...fitRing(symbols, settings), usage: fitUsage(symbols, centres.length) };
  });
  const curves = fits.map(({ logLikelihoods, steps }, i) => ({
    name: labels[i],
    label: labels[i],
    logLikelihoods,
    steps,
  }));
  return {
    parameters: {
      scaling,
      centres,
      rings: fits.map(({ ring }) => ring),
      usages: fits.map(({ usage }) => usage),
      strengths: fitStrengths(examples, (values) => rawLevel(values, { channels })),
      spread: rounded([Math.sqrt(mean(clusters.squaredDistances)) + 1e-3])[0],
    },
    figures: [likelihoodFigure(curves, 'sample'), symbolFigure(examples[0], symbolsOf(examples[0]))],
  };
}

function symbolFigure({ start, end }: Frame, symbols: Int32Array): Figure {
  const shown = range(symbols.length).filter(
    (i) => i % Math.ceil(symbols.length / MOST_PLOTTED_SAMPLES) === 0,
  );
  const x = rounded(
    shown.map((i) => ((end - start) * i) / symbols.length),
    4,
  );
  return {
    kind: 'lines',
    id: 'symbol-sequence',
    title: 'Symbol sequence',
    caption: "One gesture as the HMMs see it: each sample's nearest k-means centre.",
    xLabel: 'Seconds',
    yLabel: 'Symbol',
    series: [{ name: 'Symbol', x, y: shown.map((i) => symbols[i]) }],
  };
}

function classifierOf({ parameters, labels }: Model<Parameters>): Classifier {
  const { scaling, rings, usages, strengths, spread } = parameters;
  const centres = fromRows(parameters.centres);
  const symbolsOf = (frame: Frame) => assign(samplesOf([frame], scaling), centres);
  return {
    chain: memorylessChain(labels.length),
    weigh: (frames) =>
      frames.map((frame) => {
        const { nearest, squaredDistances } = symbolsOf(frame);
        const fits = rings.map(
          (ring) => logLikelihood(ring, scoreSymbols(ring.emissions, nearest)) / nearest.length,
        );
        const novelty = Math.max(
          usageNovelty(usages[argmax(fits)], nearest),
          strengthNovelty(strengths, rawLevel(frame.values, { channels: centres.columns })),
          Math.sqrt(mean(squaredDistances)) / (MOST_SPREADS * spread),
        );
        return { logScores: fits.map((perSample) => SAMPLES_A_SCORE * perSample), novelty };
      }),
    figuresOf: (frame) => [symbolFigure(frame, symbolsOf(frame).nearest)],
  };
}

export const recipe: Recipe<Parameters> = {
  chooseStreams: (available) => (available.includes('acc') ? phoneOrBody(available) : []),
  framing: ({ rate }, streams) => ({
    names: [],
    stored: (emit) => wholeTrial(streams, Number(rate), emit),
    live: (emit) => new BurstFinder(streams, Number(rate), emit),
  }),
  fit,
  classifier: classifierOf,
  check({ parameters, labels: { length: gestures }, settings, streams }) {
    const [states, symbols, channels] = [
      Number(settings.states),
      Number(settings.centres),
      channelCount(streams),
    ];
    const schema = v.object({
      scaling: scalingSchema(channels),
      centres: listOf(symbols, numbers(channels)),
      rings: listOf(
        gestures,
        v.object({ ...chainEntries(states), emissions: listOf(states, probabilities(symbols)) }),
      ),
      usages: listOf(gestures, v.object({ shares: probabilities(symbols), tolerance: positive })),
      strengths: strengthsSchema(gestures),
      spread: positive,
    });
    v.parse(schema, parameters);
  },
};
