import { motionFeatures } from '../../features/motion';
import { scaled } from '../../learning/scaling';
import { unpackTriangle } from '../../learning/whitening';
import { toDecimals } from '../../math/arrays';
import { fromRows, rowOf } from '../../math/matrix';
import { Random } from '../../math/random';
import { quantile } from '../../math/statistics';
import type { Model } from '../../model/model';
import type { FitContext, Fitted, TrainingSet } from '../../model/recipe';
import { transitionFigure } from '../common/figures';
import { labelChain } from '../common/label-chain';
import { shapeOf } from '../common/windows';
import { CentreFinder } from './centres';
import type { Centre, Head, Parameters } from './parameters';
import { findCentres, whitenedCentres } from './space';

const MOST_CENTRES_A_LABEL = 12;

// A new activity that is far from all that the model knows may vary more before it is taken for something else. One
// that is close, as stairs are to walking, must be matched closely.
const USUAL_SEPARATION = 0.8;
const FACTOR_A_SEPARATION = 0.6;
const LEAST_FACTOR = 0.7;
const MOST_FACTOR = 1.1;

function personalised(added: Centre[], known: Centre[], { freeFeatures, mixtures }: Head): Centre[] {
  const finder = new CentreFinder(
    known.filter((centre) => !centre.personal),
    freeFeatures,
  );
  const distances = finder.distances(
    fromRows(added.map(({ position }) => position)),
    added.map(({ level }) => level),
  );
  return added.map((centre, c) => {
    if (centre.label < mixtures.length) return { ...centre, personal: 1 };
    const factor = 1 - FACTOR_A_SEPARATION * (Math.min(...rowOf(distances, c)) - USUAL_SEPARATION);
    return { ...centre, personal: toDecimals([Math.min(MOST_FACTOR, Math.max(LEAST_FACTOR, factor))], 2)[0] };
  });
}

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
  const personal = personalised(
    whitenedCentres(found, unpackTriangle(whitener, size)),
    base.parameters.centres,
    heads[0],
  );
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
