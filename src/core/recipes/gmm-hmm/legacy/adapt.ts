import { scaled } from '../../../learning/scaling';
import { Random } from '../../../math/random';
import { quantile } from '../../../math/statistics';
import type { Model } from '../../../model/model';
import type { FitContext, Fitted, TrainingSet } from '../../../model/recipe';
import { transitionFigure } from '../../common/figures';
import { labelChain } from '../../common/label-chain';
import type { Parameters } from './own-parameters';
import { findCentres, whitenedCentres } from './space';
import { CENTRES_A_LABEL } from './constants';
import { unpackTriangle } from './triangle';

/**
 * Keeps all that the base model knows, and adds the centres of these trials in its space. Motion nearer to one of them
 * than to anything the base has seen takes its label, and all other motion is labelled as before.
 */
export function adapt(
  set: TrainingSet,
  { settings, seed }: FitContext,
  base: Model<Parameters>,
): Fitted<Parameters> {
  const { scaling, whitener } = base.parameters;
  const heads = base.parameters.heads.filter(({ streams }) => streams <= set.streams.length);
  const size = heads[0].features;
  const points = scaled(
    set.examples.map(({ values }) => values),
    scaling,
    size,
  );
  const wanted = { most: 2 * CENTRES_A_LABEL, encoded: base.encoder !== undefined };
  const found = findCentres(points, set.examples, wanted, new Random(seed));
  const personal = whitenedCentres(found, unpackTriangle(whitener, size)).map((centre) => ({
    ...centre,
    personal: 1,
  }));
  const chain = labelChain(set, Number(settings.stay));
  return {
    streams: set.streams.slice(0, heads[0].streams),
    parameters: {
      ...base.parameters,
      scaling: { means: scaling.means.slice(0, size), spreads: scaling.spreads.slice(0, size) },
      whitener: whitener.slice(0, (size * (size + 1)) / 2),
      centres: [
        ...base.parameters.centres.map((centre) => ({ ...centre, position: centre.position.slice(0, size) })),
        ...personal,
      ],
      heads: heads.map((head) => ({
        ...head,
        radii: set.labels.map((_, label) => head.radii[label] ?? quantile(head.radii, 0.5)),
      })),
      chain,
    },
    figures: [transitionFigure(chain, set.labels)],
  };
}
