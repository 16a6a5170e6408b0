import { fitsEncoder } from '../../features/encoder/encoder';
import type { Model } from '../../model/model';
import type { Recipe } from '../../model/recipe';
import { movingStreams, phoneOrBody } from '../common/streams';
import { shapeOf } from '../common/windows';
import { classifierOf } from './classifier';
import { framing } from './framing';
import { checkParameters, type Parameters } from './parameters';
import { starterClassifier } from './starter/classifier';
import { checkStarter, isStarter, starterStreams, type StarterParameters } from './starter/parameters';

/**
 * The default recipe. A model of it is learned from its owner's trials, or is the starter with any that were added.
 * Training loads apart from the rest, so that a page that only recognises stays small.
 */
export const recipe: Recipe<Parameters | StarterParameters> = {
  chooseStreams: (available, { orientation }) =>
    (orientation === 'free' ? movingStreams : phoneOrBody)(available),
  streamsFor(model, available) {
    if (isStarter(model)) return starterStreams(model, available);
    const missing = model.streams.findIndex((name) => !available.includes(name));
    return model.streams.slice(0, missing < 0 ? undefined : missing);
  },
  usesEncoder: (settings, streams) => fitsEncoder(shapeOf(settings), streams),
  framing,
  async fit(set, context) {
    const { base } = context;
    if (!base) return (await import('./fit')).fitFromNothing(set, context);
    if (isStarter(base)) return (await import('./starter/add')).addToStarter(set, context, base);
    return (await import('./adapt')).adapt(set, context, base as Model<Parameters>);
  },
  classifier: (model, streams) =>
    isStarter(model) ? starterClassifier(model) : classifierOf(model as Model<Parameters>, streams),
  check: (model) => (isStarter(model) ? checkStarter : checkParameters)(model),
};
