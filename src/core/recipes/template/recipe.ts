import { InputError } from '../../base/errors';
import { memorylessChain } from '../../learning/hmm/chain';
import { range, toDecimals } from '../../math/arrays';
import type { Model } from '../../model/model';
import type { Classifier, FitContext, Fitted, Recipe, TrainingSet } from '../../model/recipe';
import type { Frame } from '../../recording/frames';
import type { StreamName } from '../../recording/recording';
import { phoneOrBody } from '../common/streams';
import { likenessFigure, matchFigure } from './figures';
import { motionOf } from './motion';
import { reviewOf } from './review';
import { shapeOf } from './shape';
import { repertoireOf, Spotter, type Repertoire } from './spotter';
import { checkTemplates, match, templatesOf, type Parameters } from './templates';
import { wholeTrial } from './whole-trial';

const streamsOfUse = (available: StreamName[]) => (available.includes('acc') ? phoneOrBody(available) : []);

// A trial is known to be a try at some gesture, so it may lie further from its template than motion found hands-free.
const FURTHEST_TRIAL = 1.1;

// For each factor of e by which it is more than twice as long. A long walk has something of every short gesture.
const EXCESS_COST = 0.4;

// Twice the distance is 2 to this power times less likely.
const SHARPNESS = 10;

// A template's own example is no distance from it, which must not make every other label impossible.
const LEAST_DISTANCE = 0.05;

function fit(
  { labels, examples, streams }: TrainingSet,
  { settings, disposable }: FitContext,
): Fitted<Parameters> {
  const kept = labels.map((_, target) => {
    const own = examples.filter((example) => example.target === target);
    const count = Math.min(own.length, Number(settings.templates));
    const places = range(count).map((i) => Math.floor((i * own.length) / count));
    return {
      numbers: places.map((place) => place + 1),
      ticks: places.map((place) => toDecimals(own[place].values, 2)),
    };
  });
  const parameters = { templates: kept.map(({ ticks }) => ticks) };
  if (disposable) return { parameters, figures: [] };
  const templates = templatesOf(parameters, streams);
  return {
    parameters,
    figures: [likenessFigure(templates, labels)],
    warnings: reviewOf(
      templates,
      labels,
      kept.map(({ numbers }) => numbers),
    ),
  };
}

function classifier(
  { parameters, labels, streams: taught }: Model<Parameters>,
  streams: StreamName[],
): Classifier {
  const templates = templatesOf(parameters, taught, streams);
  const shapeIn = ({ values }: Frame) => shapeOf(motionOf(values, streams));
  let repertoire: Repertoire | undefined;
  return {
    chain: memorylessChain(labels.length),
    weigh: (frames) =>
      frames.map((frame) => {
        const shape = shapeIn(frame);
        const { distances, nearest } = match(shape, templates, labels.length);
        const excess = Math.max(0, shape.logTicks - nearest.shape.logTicks - Math.LN2);
        return {
          logScores: distances.map((distance) => -SHARPNESS * Math.log(distance + LEAST_DISTANCE)),
          novelty: frame.novelty ?? (Math.min(...distances) + EXCESS_COST * excess) / FURTHEST_TRIAL,
        };
      }),
    spotter: (emit, threshold) =>
      new Spotter((repertoire ??= repertoireOf(templates)), streams, threshold, emit),
    figuresOf(frame) {
      const shape = shapeIn(frame);
      return [matchFigure(shape, match(shape, templates, labels.length).nearest, labels)];
    },
  };
}

export const recipe: Recipe<Parameters> = {
  chooseStreams: streamsOfUse,
  streamsFor: ({ streams }, available) => streamsOfUse(streams.filter((name) => available.includes(name))),
  framing: (_, streams) => ({ names: [], stored: (emit) => wholeTrial(streams, emit) }),
  fit,
  classifier,
  check(model) {
    if (streamsOfUse(model.streams).length !== model.streams.length)
      throw new InputError('Its streams do not fit its recipe.');
    checkTemplates(model);
  },
};
