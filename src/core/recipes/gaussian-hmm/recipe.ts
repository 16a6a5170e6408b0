import * as v from 'valibot';
import { basicFeatures } from '../../features/basic';
import { stickyChain } from '../../learning/hmm/chain';
import { scoreMixtures } from '../../learning/hmm/mixture';
import { fitScaling, scaled, type Scaling } from '../../learning/scaling';
import { toRows } from '../../math/matrix';
import { Random } from '../../math/random';
import type { Recipe } from '../../model/recipe';
import { places, scaling as scalingSchema } from '../../model/schemas';
import type { Frame } from '../../recording/frames';
import { stoppingOf } from '../common/settings';
import { movingStreams } from '../common/streams';
import { findStates, hmmSchema, nameStates, type MixtureHmm } from '../common/unsupervised';
import { windowFraming } from '../common/windows';

interface Parameters {
  scaling: Scaling;
  hmm: MixtureHmm;
  labelOfState: number[];
}

// Still and standing differ by a thousandth of the spread that jumping gives these features. A floor as high as
// hmmlearn's 1e-3 would hide that.
const VARIANCE_FLOOR = 1e-6;

const framing = windowFraming(basicFeatures);

/** One Gaussian a state and one state a label, found without the labels. Like the original, it never says `unknown`. */
export const recipe: Recipe<Parameters> = {
  chooseStreams: movingStreams,
  framing,
  fit(set, { settings, seed }) {
    const rows = set.examples.map(({ values }) => values);
    const scaling = fitScaling(rows);
    const scores = scaled(rows, scaling);
    const fit = findStates(scores, set.examples, {
      chain: stickyChain(set.labels.length, Number(settings.stay)),
      gaussians: 1,
      starts: 30,
      varianceFloor: VARIANCE_FLOOR,
      stopping: stoppingOf(settings),
      random: new Random(seed),
    });
    const { labelOfState, figures } = nameStates(fit, scores, set, {
      scores,
      names: framing(settings, set.streams).names,
    });
    return { parameters: { scaling, hmm: fit.model, labelOfState }, figures };
  },
  classifier({ parameters: { scaling, hmm, labelOfState }, settings, streams }) {
    const embed = (frames: readonly Frame[]) =>
      scaled(
        frames.map(({ values }) => values),
        scaling,
      );
    return {
      chain: hmm,
      labelOfState,
      emissions: { columns: framing(settings, streams).names, mixtures: hmm.emissions, embed },
      weigh: (frames) =>
        toRows(scoreMixtures(hmm.emissions, embed(frames)).logScores).map((logScores) => ({
          logScores,
          novelty: 0,
        })),
    };
  },
  check({ parameters, labels: { length: states }, settings, streams }) {
    const features = framing(settings, streams).names.length;
    const entries = { scaling: scalingSchema(features), hmm: hmmSchema(states, features) };
    v.parse(v.object({ ...entries, labelOfState: places(states, states) }), parameters);
  },
};
