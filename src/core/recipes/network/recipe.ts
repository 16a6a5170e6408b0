import * as v from 'valibot';
import { channelScaling, rawFeatures, rawLevel } from '../../features/raw';
import type { MarkovChain } from '../../learning/hmm/chain';
import { Network, parameterCount } from '../../learning/network/network';
import type { Scaling } from '../../learning/scaling';
import { rounded } from '../../math/arrays';
import type { Recipe } from '../../model/recipe';
import { chainEntries, numbers, scaling as scalingSchema } from '../../model/schemas';
import { smoothingChain } from '../common/label-chain';
import { fitStrengths, strengthNovelty, strengthsSchema, type Strengths } from '../common/strength';
import { windowFraming } from '../common/windows';
import { architectureOf } from './architecture';
import { trainEpochs } from './epochs';
import { windowLoader } from './input';

interface Parameters {
  /** For each channel. */
  scaling: Scaling;
  weights: number[];
  chain: MarkovChain;
  strengths: Strengths;
}

const BATCH = 32;

// Under smoothing, a window counts for this share of its log odds, since its neighbours say much the same.
const SMOOTHED_WEIGHT = 0.5;

/** `cnn` and `cnn-lstm`, which differ only in their settings. */
export const recipe: Recipe<Parameters> = {
  chooseStreams: (available) => available,
  framing: windowFraming(rawFeatures),
  fit(set, context) {
    const layout = { channels: 3 * set.streams.length };
    const scaling = channelScaling(set.examples, layout)!;
    const { weights, figures } = trainEpochs(set, windowLoader(scaling, set.streams), context);
    const strengths = fitStrengths(set.examples, (values) => rawLevel(values, layout));
    const chain = smoothingChain(set, context.settings);
    return { parameters: { scaling, weights: rounded(weights, 3), chain, strengths }, figures };
  },
  classifier({ parameters: { scaling, weights, chain, strengths }, settings, labels, streams }) {
    const channels = scaling.means.length;
    const load = windowLoader(scaling, streams);
    const network = new Network(architectureOf(settings, channels, labels.length), BATCH);
    network.parameters.values.set(weights);
    const weight = settings.smoothing === 'hmm' ? SMOOTHED_WEIGHT : 1;
    return {
      chain,
      weigh: (frames) =>
        network
          .run(frames.length, labels.length, (i, into, offset) => load(frames[i].values, into, offset))
          .map((logits, i) => ({
            logScores: logits.map((logit) => weight * logit),
            novelty: strengthNovelty(strengths, rawLevel(frames[i].values, { channels })),
          })),
    };
  },
  check({ parameters, labels, settings, streams }) {
    const channels = 3 * streams.length;
    const schema = v.object({
      scaling: scalingSchema(channels),
      weights: numbers(parameterCount(architectureOf(settings, channels, labels.length))),
      chain: v.object(chainEntries(labels.length)),
      strengths: strengthsSchema(labels.length),
    });
    v.parse(schema, parameters);
  },
};
