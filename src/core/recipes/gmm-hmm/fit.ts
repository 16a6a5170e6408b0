import { discard } from '../../base/memory';
import { KIND_NAMES, SIGNATURE } from '../../features/encoder/encoder';
import { freeBlocks } from '../../features/motion';
import { fitScaling, scaled } from '../../learning/scaling';
import { packTriangle, unpackTriangle } from '../../learning/whitening';
import { toDecimals } from '../../math/arrays';
import { BLOCK_ROWS, project, zeros, type Matrix } from '../../math/matrix';
import { Random } from '../../math/random';
import type { FitContext, Fitted, TrainingSet } from '../../model/recipe';
import { emissionFigure, likelihoodFigure, transitionFigure } from '../common/figures';
import { labelChain } from '../common/label-chain';
import { shapeOf } from '../common/windows';
import { framing } from './framing';
import { fitMixtures } from './head';
import type { Head, Parameters } from './parameters';
import { rehearse } from './rehearsal';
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

/** Fills the memory of a matrix with what each block of `rows` is made into, which must be no wider. */
function overwritten(
  { data }: Matrix,
  rows: Float32Array[],
  make: (block: Float32Array[]) => Matrix,
): Matrix {
  let columns = 0;
  for (let first = 0; first < rows.length; first += BLOCK_ROWS) {
    const block = make(rows.slice(first, first + BLOCK_ROWS));
    columns = block.columns;
    data.set(block.data, first * columns);
  }
  return { rows: rows.length, columns, data: data.subarray(0, rows.length * columns) };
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
  // The points are most of training's memory, so each form of them takes the place of the last.
  const room = zeros(rows.length, names.length);
  const pointsOf = (some: Float32Array[]) => overwritten(room, some, (block) => scaled(block, scaling));
  const prior = priorCovariance(variation, names, scaling);

  onProgress?.({ stage: 'Finding what is usual for each activity', share: 0.05 });
  const { oriented, free } = outlinesFor(set, context, names.length);
  const candidates = oriented ? [oriented, ...free] : free;
  const sizes = candidates.map(({ features }) => features);
  const rehearsals = rehearse((places) => pointsOf(places.map((i) => rows[i])), set, sizes, {
    prior,
    encoded,
    random: new Random(seed),
  });
  const useOriented =
    oriented &&
    (settings.orientation === 'fixed' || rehearsals[0].accuracy >= rehearsals[1].accuracy + ORIENTATION_GAIN);
  const chosen = useOriented
    ? [oriented, ...free.filter(({ streams }) => !context.disposable && streams < oriented.streams)]
    : free;

  const points = pointsOf(rows);
  const size = chosen[0].features;
  const packed = toDecimals(packTriangle(fitWhitener(points, examples, labels.length, prior), size), 2);
  const whitener = unpackTriangle(packed, size);
  const centres = whitenedCentres(
    findCentres(points, examples, { most: CENTRES_A_LABEL, encoded }, new Random(seed)),
    whitener,
  );
  const targets = examples.map(({ target }) => target);
  const emissions = emissionFigure(points, targets, labels, names.slice(0, size));

  const whitened = overwritten(room, rows, (some) => project(scaled(some, scaling), whitener));
  const fits = chosen.map((outline, place) => {
    onProgress?.({ stage: 'Learning the activities', share: 0.4 + (0.3 * place) / chosen.length });
    const random = new Random(seed + outline.features);
    const { curves, ...mixtures } = fitMixtures(whitened, set, outline.features, settings, random);
    return { outline, random, curves, mixtures };
  });
  pointsOf(rows);
  const heads = fits.map(({ outline, random, mixtures }, place) => {
    onProgress?.({ stage: 'Learning the activities', share: 0.7 + (0.3 * place) / chosen.length });
    const network = fitNetwork(points, set, outline.features, random);
    const radii = toDecimals(rehearsals[sizes.indexOf(outline.freeFeatures)].radii, 2);
    return { ...outline, ...mixtures, ...(network && { network }), radii };
  });
  discard(room.data);

  const chain = labelChain(set, Number(settings.stay));
  return {
    streams: set.streams.slice(0, chosen[0].streams),
    parameters: {
      scaling: { means: scaling.means.slice(0, size), spreads: scaling.spreads.slice(0, size) },
      whitener: packed,
      centres,
      heads,
      chain,
      calibrations: OWN_CALIBRATIONS,
    },
    figures: [transitionFigure(chain, labels), emissions, likelihoodFigure(fits[0].curves, 'window')],
    warnings: useOriented
      ? ['This model uses how the phone is turned. Carry it as you did while recording.']
      : [],
  };
}
