import type { Figure } from '../../charts/figure';
import { CLASSES } from '../../features/encoder/encoder';
import type { Mixture } from '../../learning/hmm/mixture';
import { fitScaling, scaled, type Scaling } from '../../learning/scaling';
import { groupBy, range, toDecimals } from '../../math/arrays';
import { Random } from '../../math/random';
import { mean, momentsOf } from '../../math/statistics';
import type { Model } from '../../model/model';
import type { Example, FitContext, Fitted, TrainingSet } from '../../model/recipe';
import { UNKNOWN } from '../../recording/labels';
import { emissionFigure, likelihoodFigure, transitionFigure, type Curve } from '../common/figures';
import { chainOf } from './chain';
import { appended, Components } from './components';
import { embedderOf } from './embedding';
import { columnsOf, type Columns } from './framing';
import type { Embedding, Parameters } from './parameters';
import { fitProjection } from './projection';
import { fitMixture, mainClassOf, overruling, thinned, withoutPauses } from './teach';
import { CALIBRATIONS, FEATURE_SCALE, GIVEN_CLASS_HEIGHT, HEIGHTS } from './tuning';

const TURNED = 'This model uses how the phone is turned. Carry it as you did while recording.';

const freeFeatures = (examples: readonly Example[], { encoded, up, free }: Columns) =>
  examples.map(({ values }) => values.subarray(encoded.length + up.length).subarray(0, free.length));

/** Makes features into coordinates: two tries of one activity then differ by about as much as the encoder's do. */
function coordinateScaling(byLabel: readonly Example[][], columns: Columns): Scaling {
  const rows = byLabel.map((examples) => freeFeatures(examples, columns));
  const moments = columns.free.map((_, j) =>
    rows.map((own) => momentsOf(Float64Array.from(own, (row) => row[j]))),
  );
  const { floor, divisor } = FEATURE_SCALE;
  const spreadOf = (variance: number) =>
    divisor * Math.sqrt(((variance + floor ** 2) * moments.length) / 130);
  return {
    means: toDecimals(
      moments.map((own) => mean(own.map((one) => one.mean))),
      3,
    ),
    spreads: toDecimals(
      moments.map((own) => spreadOf(mean(own.map(({ variance }) => variance)))),
      3,
    ),
  };
}

function fitEmbedding(
  set: TrainingSet,
  byLabel: readonly Example[][],
  context: FitContext,
  random: Random,
): Embedding {
  const columns = columnsOf(context.settings, set.streams, context);
  const projection = fitProjection(set, columns, context.settings, random);
  return {
    streams: set.streams,
    ...(!context.encoder && { scaling: coordinateScaling(byLabel, columns) }),
    ...(projection && { projection }),
  };
}

/**
 * A new model before anything is taught. Every class of the encoder's is background, but for one that most of a
 * label's windows are of. That goes to the label, so a stranger's walk is still the walking that was taught.
 */
function firstMixtures(
  byLabel: readonly Example[][],
  components: Components,
  { scaling, projection }: Embedding,
): Mixture[] {
  const broad = [components.broad()];
  if (scaling) return [...byLabel.map(() => broad), appended(broad, [components.ofEverything()])];
  const given = byLabel
    .map(mainClassOf)
    .map((place) => (place === CLASSES.indexOf('other') ? undefined : place));
  const left = range(CLASSES.length).filter((place) => !given.includes(place));
  return [
    ...given.map((place, label) =>
      appended(
        broad,
        place === undefined ? [] : [components.ofClass(place, GIVEN_CLASS_HEIGHT, projection && label)],
      ),
    ),
    appended(
      broad,
      left.map((place) => components.ofClass(place)),
    ),
  ];
}

/** The embedding's own columns mean little to a reader, so the states are shown by the measured features. */
function featureFigure(examples: readonly Example[], labels: string[], columns: Columns): Figure {
  const rows = freeFeatures(examples, columns);
  const targets = examples.map(({ target }) => target);
  return emissionFigure(scaled(rows, fitScaling(rows)), targets, labels, columns.free);
}

/** Appends each label's components: to those of the base, if there is one, and else to a new model's. */
export function fit(set: TrainingSet, context: FitContext): Fitted<Parameters> {
  const { labels, streams, examples } = set;
  const { settings, encoder, onProgress } = context;
  const base = (context.base as Model<Parameters> | undefined)?.parameters;
  const random = new Random(context.seed);
  const grouped = groupBy(examples, ({ target }) => target);
  const byLabel = labels
    .map((_, label) => grouped.get(label) ?? [])
    .map((own) => thinned(encoder ? withoutPauses(own) : own));

  onProgress?.({ stage: 'Learning the activities', share: 0.05 });
  const { streams: own, scaling, projection } = base ?? fitEmbedding(set, byLabel, context, random);
  const embedding = { streams: own, ...(scaling && { scaling }), ...(projection && { projection }) };
  const { columns, embed } = embedderOf(embedding, context, streams);
  const components = new Components(columns, settings);
  const known = base
    ? [
        ...labels.map((_, label) => base.mixtures.slice(0, -1)[label] ?? [components.broad()]),
        base.mixtures.at(-1)!,
      ]
    : firstMixtures(byLabel, components, embedding);

  onProgress?.({ stage: 'Learning the activities', share: 0.7 });
  const height = HEIGHTS[base ? 'added' : projection ? 'projected' : 'new'];
  const curves: Curve[] = [];
  const mixtures = known.map((before, label) => {
    if (!byLabel[label]?.length) return before;
    const points = embed(byLabel[label]);
    const { mixture, logLikelihoods } = fitMixture(points, settings, random);
    curves.push({ name: labels[label], label: labels[label], logLikelihoods, steps: points.rows });
    const taught = components.taught(mixture, points, height);
    return appended(before, base ? overruling(taught, points, label, known) : taught);
  });

  const chain = chainOf(set, settings);
  const measured = columnsOf(settings, streams, context);
  return {
    parameters: { ...embedding, mixtures, chain, calibrations: base?.calibrations ?? CALIBRATIONS },
    encoderOnly: encoder && !projection,
    figures: [
      transitionFigure(chain, [...labels, UNKNOWN]),
      ...(base ? [] : [featureFigure(byLabel.flat(), labels, measured), likelihoodFigure(curves, 'window')]),
    ],
    warnings: settings.orientation === 'fixed' && measured.up.length > 0 ? [TURNED] : [],
  };
}
