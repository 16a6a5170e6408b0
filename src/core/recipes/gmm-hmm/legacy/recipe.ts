import * as v from 'valibot';
import { fitsEncoder } from '../../../features/encoder/encoder';
import type { Model } from '../../../model/model';
import type { Recipe } from '../../../model/recipe';
import { phoneOrBody } from '../../common/streams';
import { shapeOf } from '../../common/windows';
import { adapt } from './adapt';
import { EncoderSchema } from './encoder';
import { framing } from './framing';
import { classifierOf } from './own-classifier';
import { checkParameters, type Parameters } from './own-parameters';
import { addToStarter } from './starter-add';
import { starterClassifier } from './starter-classifier';
import { checkStarter, isStarter, starterStreams, type StarterParameters } from './starter-parameters';

/**
 * The default recipe as it is in model files of versions 1 and 2, which keep their answers and can still be added to.
 * Nothing new is trained this way, and this folder loads only for such a model.
 */
export const recipe: Recipe<Parameters | StarterParameters> = {
  chooseStreams: phoneOrBody,
  streamsFor(model, available) {
    if (isStarter(model)) return starterStreams(model, available);
    const missing = model.streams.findIndex((name) => !available.includes(name));
    return model.streams.slice(0, missing < 0 ? undefined : missing);
  },
  usesEncoder: (settings, streams) => fitsEncoder(shapeOf(settings), streams),
  framing,
  fit(set, context) {
    const base = context.base!;
    return isStarter(base)
      ? addToStarter(set, context, base)
      : adapt(set, context, base as Model<Parameters>);
  },
  classifier: (model, streams) =>
    isStarter(model) ? starterClassifier(model) : classifierOf(model as Model<Parameters>, streams),
  check(model) {
    v.parse(v.object({ encoder: v.optional(EncoderSchema) }), model);
    (isStarter(model) ? checkStarter : checkParameters)(model);
  },
};
