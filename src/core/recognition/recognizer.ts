import { InputError } from '../base/errors';
import type { Model } from '../model/model';
import type { Recipe } from '../model/recipe';
import { usableStreams } from '../model/usable-streams';
import { loadRecipe, recipeInfo } from '../recipes/catalog';
import { framesOf } from '../recording/frames';
import { streamsOf, titleOf, type Recording, type StreamName } from '../recording/recording';
import type { Repetitions } from './counts/repetitions/repetitions';
import { boutRuleOf } from './counts/bout';
import { Pedometer } from './counts/pedometer';
import { pedometerOf } from './counts/stored';
import { decodeLive, decodeStored, judgeTrial, weighAll } from './decoding';
import { liveFraming, LiveRun, type Setup } from './live-run';
import type { Prediction } from './readings';
import { segmentsOf } from './segments';

export type { LiveRun };

export interface PredictOptions {
  /** Gives what the live screen would have shown: each window's label rests on nothing after its end. */
  live?: boolean;
  /** Overrides the model's threshold for `unknown`. */
  unknownAbove?: number;
  figures?: boolean;
}

export interface Recognizer {
  model: Model;
  predict(recording: Recording, options?: PredictOptions): Prediction;
  start(options?: Pick<PredictOptions, 'unknownAbove'>): LiveRun;
}

const MOST_FIGURES = 8;

/** `sought` is what a recipe that has no windows looks for. */
export function warningsOn(model: Model, { streams }: Recording, windows: number, sought?: string): string[] {
  const warnings = model.streams
    .filter((name) => !streams[name])
    .map((name) => `It has no ${name} stream, which the model was trained with, so labels may be less sure.`);
  if (windows === 0) warnings.push(`It has no ${sought ?? `${model.settings.window} s without a gap`}.`);
  return warnings;
}

function predict(
  setup: Setup,
  model: Model,
  recording: Recording,
  options: PredictOptions,
  repetitions?: Repetitions,
): Prediction {
  const { streams, framing } = setup;
  const unknownAbove = options.unknownAbove ?? model.unknownAbove;
  const isBurst = recipeInfo(model.recipe).capture === 'burst';
  const makeFramer = options.live ? liveFraming({ ...setup, unknownAbove }) : framing.stored;
  const frames = () => framesOf(recording, streams, makeFramer);
  const fitted = options.live ? undefined : setup.classifier.forSubject?.(recording.subject, frames());
  const classifier = fitted ?? setup.classifier;
  const decoding = { classifier, labels: model.labels, unknownAbove };
  const weighed = weighAll(classifier, frames());
  const decoded = (options.live ? decodeLive : decodeStored)(decoding, weighed);
  const windows = decoded.map(({ start, end, label, confidence, novelty }) => ({
    start,
    end,
    label,
    confidence,
    novelty,
  }));
  const segments = isBurst
    ? windows.map(({ start, end, label }) => ({ start, end, label }))
    : segmentsOf(windows, recording.time);

  const sought = options.live && classifier.spotter ? 'gesture that the model knows' : 'burst of motion';
  const warnings = warningsOn(model, recording, windows.length, isBurst ? sought : undefined);
  const drawn = options.figures && classifier.figuresOf ? [...frames()].slice(0, MOST_FIGURES) : [];
  const pedometer = pedometerOf(recording, windows, boutRuleOf(model));
  const { counts, cadence } = pedometer.tally;
  const withSets = repetitions?.countStored(recording, windows, segments) ?? segments;
  return {
    name: recording.name,
    ...judgeTrial(decoding, weighed, decoded),
    windows,
    segments: pedometer.withCounts(withSets),
    counts: { ...counts, ...repetitions?.totals() },
    cadence,
    warnings,
    figures: drawn.flatMap((frame) => classifier.figuresOf!(frame)),
  };
}

export function setUpFor(model: Model, recipe: Recipe): (available: StreamName[], source: string) => Setup {
  const setups = new Map<string, Setup>();
  return (available, source) => {
    const streams = usableStreams(model, recipe, available);
    if (streams.length === 0) {
      const missing = model.streams.filter((name) => !available.includes(name)).join(' or ');
      const has = available.join(', ') || 'none';
      throw new InputError(`${source} has no ${missing} stream, which this model needs. It has: ${has}.`);
    }
    const setup = setups.get(streams.join()) ?? {
      streams,
      framing: recipe.framing(model.settings, streams, model),
      classifier: recipe.classifier(model, streams),
      labels: model.labels,
      unknownAbove: model.unknownAbove,
    };
    setups.set(streams.join(), setup);
    return { ...setup };
  };
}

export async function loadRecognizer(model: Model): Promise<Recognizer> {
  const setUp = setUpFor(model, await loadRecipe(model));
  const { cycles } = model;
  const counting = cycles && (await import('./counts/repetitions/repetitions'));
  const counter = () => counting && new counting.Repetitions(cycles);
  return {
    model,
    predict: (recording, options = {}) =>
      predict(setUp(streamsOf(recording.streams), titleOf(recording)), model, recording, options, counter()),
    start: ({ unknownAbove = model.unknownAbove } = {}) =>
      new LiveRun(
        (available) => setUp(available, 'This motion'),
        unknownAbove,
        new Pedometer(boutRuleOf(model)),
        counter(),
      ),
  };
}
