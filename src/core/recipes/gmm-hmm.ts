import { motionFeatures } from '../features/motion';
import type { Model } from '../model';
import { classifierOf } from './gmm-hmm/classifier';
import { checkParameters, type Parameters } from './gmm-hmm/parameters';
import type { Recipe } from './recipe';
import { movingStreams, phoneOrBody } from './streams';
import { windowFraming } from './windows';

/** The default recipe. Training loads apart from the rest, so that a page that only recognises stays small. */
export const recipe: Recipe<Parameters> = {
  chooseStreams: (available, { orientation }) =>
    (orientation === 'free' ? movingStreams : phoneOrBody)(available),
  copesWithFewerStreams: true,
  framing: windowFraming(motionFeatures),
  async fit(set, context) {
    if (context.base)
      return (await import('./gmm-hmm/adapt')).adapt(set, context, context.base as Model<Parameters>);
    return (await import('./gmm-hmm/fit')).fitFromNothing(set, context);
  },
  classifier: classifierOf,
  check: checkParameters,
};
