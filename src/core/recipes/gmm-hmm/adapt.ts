import { motionFeatures } from '../../features/motion';
import { Random } from '../../math/random';
import { quantile } from '../../math/statistics';
import type { Model } from '../../model';
import { scaled } from '../../models/scaling';
import { unpackTriangle } from '../../models/whitening';
import { transitionFigure } from '../figures';
import { labelChain } from '../label-chain';
import type { FitContext, Fitted, TrainingSet } from '../recipe';
import { shapeOf } from '../windows';
import type { Centre, Parameters } from './parameters';
import { findCentres, whitenedCentres } from './space';

const MOST_CENTRES_A_LABEL = 12;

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
  const measured = motionFeatures(shapeOf(settings), set.streams).names.length;
  const heads = base.parameters.heads.filter(({ features }) => features <= measured);
  const size = heads[0].features;
  const points = scaled(
    set.examples.map(({ values }) => values),
    scaling,
    size,
  );
  const found = findCentres(points, set.examples, MOST_CENTRES_A_LABEL, new Random(seed));
  const personal = whitenedCentres(found, unpackTriangle(whitener, size)).map((centre): Centre => ({
    ...centre,
    personal: true,
  }));
  const chain = labelChain(set, Number(settings.stay));
  return {
    streams: set.streams.slice(0, heads[0].streams),
    parameters: {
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
