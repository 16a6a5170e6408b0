import { discard } from '../../base/memory';
import { KIND_NAMES, SIGNATURE } from '../../features/encoder/encoder';
import { freeBlocks } from '../../features/motion';
import { fitScaling, scaleInto } from '../../learning/scaling';
import { packTriangle, unpackTriangle } from '../../learning/whitening';
import { toDecimals } from '../../math/arrays';
import { projectInPlace, singles } from '../../math/matrix';
import { Random } from '../../math/random';
import type { FitContext, Fitted, TrainingSet } from '../../model/recipe';
import { emissionFigure, likelihoodFigure, transitionFigure } from '../common/figures';
import { labelChain } from '../common/label-chain';
import { shapeOf } from '../common/windows';
import { framing } from './framing';
import { fitMixtures } from './head';
import type { Head, Parameters } from './parameters';
import { partsOf, rehearse } from './rehearsal';
import { fitNetwork } from './second-opinion';
import { findCentres, fitWhitener, whitenedCentres } from './space';
import { CENTRES_A_LABEL, LEAST_SPREAD, ORIENTATION_GAIN, OWN_CALIBRATIONS } from './tuning';
import { priorCovariance, type Variation } from './variation';
import VARIATION from './variation.json';

type Outline = Pick<Head, 'streams' | 'features' | 'freeFeatures'>;

/** Every head that the streams allow, largest first. */
function outlinesFor(
  { streams }: TrainingSet,
  context: FitContext,
  features: number,
): { oriented?: Outline; free: Outline[] } {
  const free: Outline[] = [];
  for (const { names } of freeBlocks(shapeOf(context.settings), streams)) {
    const count = (free[0]?.features ?? 0) + names.length;
    free.unshift({ streams: free.length + 1, features: count, freeFeatures: count });
  }
  // The signature rests on every moving stream, so a head for fewer does without it.
  if (context.encoder) free[0].freeFeatures = free[0].features += SIGNATURE;
  const wanted = features > free[0].features && context.settings.orientation !== 'free';
  return {
    free: context.disposable ? [free[0]] : free,
    oriented: wanted ? { ...free[0], streams: streams.length, features } : undefined,
  };
}

export function fitFromNothing(
  set: TrainingSet,
  context: FitContext,
  variation: Variation = VARIATION,
): Fitted<Parameters> {
  const { labels, examples } = set;
  const { settings, seed, encoder, onProgress } = context;
  const encoded = encoder !== undefined;
  const names = framing(settings, set.streams, encoder).names.filter((name) => !KIND_NAMES.includes(name));
  const rows = examples.map(({ values }) => values);
  const { means, spreads } = fitScaling(rows, names.length);
  const scaling = {
    means: toDecimals(means, 3),
    spreads: toDecimals(
      spreads.map((spread) => Math.max(spread, LEAST_SPREAD)),
      3,
    ),
  };
  const points = scaleInto(singles(rows.length, names.length), rows, scaling);
  const prior = priorCovariance(variation, names, scaling);

  onProgress?.({ stage: 'Finding what is usual for each activity', share: 0.05 });
  const { oriented, free } = outlinesFor(set, context, names.length);
  const candidates = oriented ? [oriented, ...free] : free;
  const sizes = candidates.map(({ features }) => features);
  const parts = partsOf(points, set);
  const rehearsals = rehearse(points, set, sizes, { ...parts, prior, encoded, random: new Random(seed) });
  const useOriented =
    oriented &&
    (settings.orientation === 'fixed' || rehearsals[0].accuracy >= rehearsals[1].accuracy + ORIENTATION_GAIN);
  const chosen = useOriented
    ? [oriented, ...free.filter(({ streams }) => !context.disposable && streams < oriented.streams)]
    : free;

  const size = chosen[0].features;
  const packed = toDecimals(packTriangle(fitWhitener(parts.spreads, examples, prior), size), 2);
  const whitener = unpackTriangle(packed, size);
  const centres = whitenedCentres(
    findCentres(points, examples, { most: CENTRES_A_LABEL, encoded }, new Random(seed)),
    whitener,
  );
  const targets = examples.map(({ target }) => target);
  const emissions = emissionFigure(points, targets, labels, names.slice(0, size));

  const networks = chosen.map(({ features }, place) => {
    onProgress?.({ stage: 'Learning the activities', share: 0.3 + (0.6 * place) / chosen.length });
    return fitNetwork(points, set, features, new Random(seed + features));
  });
  // The points are most of training's memory, so their whitened form takes their place.
  const whitened = projectInPlace(points, whitener);
  const fits = chosen.map((outline, place) => {
    const { features, freeFeatures } = outline;
    const { curves, ...mixtures } = fitMixtures(
      whitened,
      set,
      features,
      settings,
      new Random(seed + features),
    );
    const radii = toDecimals(rehearsals[sizes.indexOf(freeFeatures)].radii, 2);
    const network = networks[place];
    return { curves, head: { ...outline, ...mixtures, ...(network && { network }), radii } };
  });
  discard(points.data);

  const chain = labelChain(set, Number(settings.stay));
  return {
    streams: set.streams.slice(0, chosen[0].streams),
    parameters: {
      scaling: { means: scaling.means.slice(0, size), spreads: scaling.spreads.slice(0, size) },
      whitener: packed,
      centres,
      heads: fits.map(({ head }) => head),
      chain,
      calibrations: OWN_CALIBRATIONS,
    },
    figures: [transitionFigure(chain, labels), emissions, likelihoodFigure(fits[0].curves, 'window')],
    warnings: useOriented
      ? ['This model uses how the phone is turned. Carry it as you did while recording.']
      : [],
  };
}
