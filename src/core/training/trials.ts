import { InputError } from '../base/errors';
import { LIMITS } from '../base/limits';
import type { OnProgress } from '../base/progress';
import { groupBy } from '../math/arrays';
import type { Model } from '../model/model';
import type { Example, TrainingSet } from '../model/recipe';
import { resolveSettings, type Settings } from '../model/settings';
import { usableStreams } from '../model/usable-streams';
import { DEFAULT_RECIPE, recipeInfo } from '../recipes/catalog';
import { framesOf, type Frame } from '../recording/frames';
import { UNKNOWN } from '../recording/labels';
import {
  streamsOf,
  titleOf,
  type Interval,
  type Recording,
  type Span,
  type StreamName,
} from '../recording/recording';

/** One recording, cut into frames. */
export interface Trial {
  /** Its place among the recordings given. */
  recording: number;
  subject: string | null;
  frames: Frame[];
  /** For each frame, or null where it has none. */
  labels: (string | null)[];
}

export interface PlanOptions {
  recipe?: string;
  settings?: Settings;
  /** A model to start from, for recipes that can. It decides the recipe and the windows. */
  base?: Model;
}

/** How recordings will be measured. It is plain data, so it can go to a worker. */
export interface Plan {
  recipe: string;
  settings: Settings;
  streams: StreamName[];
  base?: Model;
  warnings: string[];
}

function sharedStreams(recordings: readonly Recording[]): StreamName[] {
  return streamsOf(recordings[0].streams).filter((name) => recordings.every(({ streams }) => streams[name]));
}

export async function planFor(recordings: readonly Recording[], options: PlanOptions): Promise<Plan> {
  const { base } = options;
  const info = recipeInfo(options.recipe ?? base?.recipe ?? DEFAULT_RECIPE);
  if (base && !(info.adapts && info.name === base.recipe)) {
    throw new InputError(
      `The recipe ${info.name} cannot start from a ${base.recipe} model. Train it from nothing.`,
    );
  }
  const given = resolveSettings(info, options.settings);
  const settings = base?.settings ?? given;
  if (recordings.length === 0)
    throw new InputError('There are no recordings yet. Record two activities to train.');

  const { recipe } = await info.load();
  const shared = sharedStreams(recordings);
  const streams = base ? usableStreams(base, recipe, shared) : recipe.chooseStreams(shared, settings);
  if (streams.length === 0) {
    const kinds = [...groupBy(recordings, (recording) => streamsOf(recording.streams).join(', '))];
    const examples = kinds.map(([names, [first]]) => `${titleOf(first)} has ${names}`).join('; ');
    throw new InputError(`These recordings share no sensor that ${info.name} can use: ${examples}.`);
  }
  const everything = streamsOf(Object.assign({}, ...recordings.map((recording) => recording.streams)));
  const warnings = (base?.streams ?? recipe.chooseStreams(everything, settings)).flatMap((name) => {
    const lacking = recordings.find((recording) => !recording.streams[name]);
    return lacking ? [`${titleOf(lacking)} has no ${name} stream, so training does without ${name}.`] : [];
  });
  return { recipe: info.name, settings, streams, base, warnings };
}

/** The label that covers more than half of each frame. Frames and spans are both in order. */
function majorityLabels(frames: readonly Interval[], spans: readonly Span[]): (string | null)[] {
  let first = 0;
  return frames.map(({ start, end }) => {
    while (first < spans.length && spans[first].end <= start) first++;
    const seconds = new Map<string, number>();
    for (let i = first; i < spans.length && spans[i].start < end; i++) {
      const { label } = spans[i];
      seconds.set(
        label,
        (seconds.get(label) ?? 0) + Math.min(end, spans[i].end) - Math.max(start, spans[i].start),
      );
    }
    const [label, covered] = [...seconds].reduce((a, b) => (b[1] > a[1] ? b : a), [UNKNOWN, 0]);
    return label !== UNKNOWN && 2 * covered >= end - start ? label : null;
  });
}

// Frames outlive a training run for as long as their recording does. The few latest ways of measuring are kept.
const FRAME_CACHE = new WeakMap<Recording['streams'], Map<string, Frame[]>>();
const CACHED_WAYS = 3;

function cached(recording: Recording, key: string, measure: () => Frame[]): Frame[] {
  const ways = FRAME_CACHE.get(recording.streams) ?? new Map<string, Frame[]>();
  const frames = ways.get(key) ?? measure();
  ways.delete(key);
  FRAME_CACHE.set(recording.streams, new Map([...ways, [key, frames] as const].slice(-CACHED_WAYS)));
  return frames;
}

/** The stretches to frame: all that the trim leaves, or for bursts each labelled span within that. */
function stretchesOf({ spans, trim = { start: 0, end: Infinity } }: Recording, capture: string): Interval[] {
  if (capture !== 'burst' || spans.length === 0) return [trim];
  return spans.map(({ start, end }) => ({
    start: Math.max(start, trim.start),
    end: Math.min(end, trim.end),
  }));
}

export async function trialsOf(
  recordings: readonly Recording[],
  plan: Plan,
  onProgress?: OnProgress,
): Promise<Trial[]> {
  const { capture, load } = recipeInfo(plan.recipe);
  const { names, stored } = (await load()).recipe.framing(plan.settings, plan.streams);
  const { window, overlap, rate } = plan.settings;
  const way = JSON.stringify([names, plan.streams, window, overlap, rate]);
  return recordings.map((recording, index) => {
    onProgress?.({ stage: 'Measuring the motion', share: index / recordings.length });
    const stretches = stretchesOf(recording, capture);
    const frames = cached(recording, way + JSON.stringify(stretches), () =>
      stretches.flatMap((stretch) => [...framesOf(recording, plan.streams, stored, stretch)]),
    );
    return {
      recording: index,
      subject: recording.subject,
      frames,
      labels: majorityLabels(frames, recording.spans),
    };
  });
}

/** Labels with their numbers of frames, commonest first. */
export function labelCounts(trials: readonly Trial[]): [label: string, frames: number][] {
  const labels = trials.flatMap((trial) => trial.labels.filter((label) => label !== null));
  const groups = [...groupBy(labels, (label) => label)];
  return groups.map(([label, { length }]): [string, number] => [label, length]).sort((a, b) => b[1] - a[1]);
}

/** Unlabels all but the commonest labels, where the recipe has a `labels` setting. */
export function keepCommonest(trials: Trial[], { settings }: Plan, judgedBy = trials): Trial[] {
  const counts = labelCounts(judgedBy);
  const dropped = new Set<string | null>(
    counts.slice(Number(settings.labels ?? Infinity)).map(([label]) => label),
  );
  return trials.map((trial) => ({
    ...trial,
    labels: trial.labels.map((label) => (dropped.has(label) ? null : label)),
  }));
}

/** The labelled frames. Labels are sorted, after those of any base model. */
export function trainingSetOf(trials: readonly Trial[], { streams, base }: Plan): TrainingSet {
  const own = labelCounts(trials).map(([label]) => label);
  const labels = [...new Set([...(base?.labels ?? []), ...own.sort()])];
  if (labels.length > LIMITS.labels) {
    throw new InputError(
      `The recordings have ${labels.length} labels; the limit for a model is ${LIMITS.labels}.`,
    );
  }
  const examples: Example[] = [];
  let run = 0;
  trials.forEach(({ frames, labels: frameLabels, subject }, trial) => {
    frames.forEach(({ start, end, values, run: ownRun }, i) => {
      if (ownRun !== frames[i - 1]?.run) run++;
      const label = frameLabels[i];
      if (label !== null)
        examples.push({ start, end, run, values, target: labels.indexOf(label), trial, subject });
    });
  });
  return { labels, streams, examples };
}
