import { motionFeatures } from '../../features/motion';
import type { Model } from '../../model/model';
import type { Recipe } from '../../model/recipe';
import { movingStreams, phoneOrBody } from '../common/streams';
import { windowFraming } from '../common/windows';
import { classifierOf } from './classifier';
import { checkParameters, type Parameters } from './parameters';

/** The default recipe. Training loads apart from the rest, so that a page that only recognises stays small. */
export const recipe: Recipe<Parameters> = {
  chooseStreams: (available, { orientation }) =>
    (orientation === 'free' ? movingStreams : phoneOrBody)(available),
  copesWithFewerStreams: true,
  framing: windowFraming(motionFeatures),
  async fit(set, context) {
    if (context.base) return (await import('./adapt')).adapt(set, context, context.base as Model<Parameters>);
    return (await import('./fit')).fitFromNothing(set, context);
  },
  classifier: classifierOf,
  check: checkParameters,
};
