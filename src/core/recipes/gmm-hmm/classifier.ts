import { scoreMixtures } from '../../learning/hmm/mixture';
import { rowOf } from '../../math/matrix';
import type { Model } from '../../model/model';
import type { Classifier } from '../../model/recipe';
import type { StreamName } from '../../recording/recording';
import { embedderOf } from './embedding';
import type { Parameters } from './parameters';

/** Window → embedding → the log-likelihood of each label's mixture, and of the background's. */
export function classifierOf(model: Model<Parameters>, streams: StreamName[]): Classifier {
  const { chain, calibrations } = model.parameters;
  const { columns, missing, embed } = embedderOf(model.parameters, model, streams);
  // A column that this motion lacks is 0, and so is every mean there, so it counts against no state.
  const mixtures = model.parameters.mixtures.map((mixture) =>
    mixture.map((own) => ({ ...own, means: own.means.map((mean, j) => (missing.includes(j) ? 0 : mean)) })),
  );
  return {
    chain,
    calibrations,
    hasBackground: true,
    emissions: { columns, mixtures, embed },
    weigh(frames) {
      const { logScores } = scoreMixtures(mixtures, embed(frames));
      return frames.map((_, i) => ({ logScores: [...rowOf(logScores, i)], novelty: 0 }));
    },
  };
}
