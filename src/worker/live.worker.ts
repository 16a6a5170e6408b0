import { isInputError } from '../core/base/errors';
import type { LiveRun } from '../core/recognition/live-run';
import type { LiveReading, Prediction } from '../core/recognition/readings';
import { loadRecognizer, type Recognizer } from '../core/recognition/recognizer';
import type { Sample } from '../core/recording/recording';
import { samplesIn } from '../core/recording/rows';
import { packSamples } from '../core/recording/samples';
import { loadModel } from '../platform/storage/models';
import { WorkerCrash } from './connection';
import { serve } from './serve';
import { drawTraces, type TraceLook } from './traces';

/** `version` tells one training of a model from the next. */
export interface ModelRef {
  id: string;
  version: number;
}

// One model of activities and two of gestures are in use at most.
const MOST_RECOGNIZERS = 4;
// Live, a run of it that is still ending, and the screen that teaches gestures.
const MOST_CHANNELS = 3;

const recognizers = new Map<string, Recognizer>();
const channels = new Map<string, LiveRun[]>();
let plots: { canvases: OffscreenCanvas[]; looks: TraceLook[] } | undefined;

function keepLatest<Value>(map: Map<string, Value>, key: string, value: Value, most: number): Value {
  map.delete(key);
  map.set(key, value);
  if (map.size > most) map.delete([...map.keys()][0]);
  return value;
}

async function recognizerOf({ id, version }: ModelRef): Promise<Recognizer> {
  const key = `${id}/${version}`;
  const recognizer = recognizers.get(key) ?? (await loadRecognizer(await loadModel(id)));
  return keepLatest(recognizers, key, recognizer, MOST_RECOGNIZERS);
}

const api = {
  /** Makes a model ready and says what it knows. A learned one that is not stored yet gives nothing. */
  async open(ref: ModelRef, isLearned: boolean) {
    try {
      // Others read a learned model from storage too, so having it in memory is not enough.
      if (isLearned) recognizers.delete(`${ref.id}/${ref.version}`);
      const { labels, cycles = [], training } = (await recognizerOf(ref)).model;
      return { labels, counted: cycles.map(({ label }) => label), warnings: training.warnings };
    } catch (error) {
      if (isLearned && isInputError(error)) return undefined;
      throw error;
    }
  },

  /** Begins a run of each model, side by side on the same motion. Their counts start from zero. */
  async start(channel: string, refs: ModelRef[]): Promise<void> {
    const runs = (await Promise.all(refs.map(recognizerOf))).map((recognizer) => recognizer.start());
    keepLatest(channels, channel, runs, MOST_CHANNELS);
  },

  /** For each of a channel's runs, the readings that these samples complete. `isLast` ends the runs. */
  push(channel: string, rows: Float64Array, thresholds: number[], isLast = false): LiveReading[][] {
    const runs = channels.get(channel);
    if (!runs) throw new WorkerCrash();
    if (isLast) channels.delete(channel);
    return runs.map((run, i) => {
      run.unknownAbove = thresholds[i];
      const readings: LiveReading[] = [];
      for (const sample of samplesIn(rows)) readings.push(...run.push(sample));
      return isLast ? [...readings, ...run.finish()] : readings;
    });
  },

  takeCanvases(canvases: OffscreenCanvas[], looks: TraceLook[]): void {
    plots = { canvases, looks };
  },

  draw(rows: Float64Array): void {
    if (!plots) throw new WorkerCrash();
    const samples = [...samplesIn(rows)];
    for (const [i, canvas] of plots.canvases.entries()) drawTraces(canvas, samples, plots.looks[i]);
  },

  /** Recognises the motion of one press and hold. */
  async recognise(ref: ModelRef, samples: Sample[], unknownAbove: number): Promise<Prediction> {
    const origin = { format: 'phone' };
    const gesture = { name: 'gesture', ...packSamples(samples), spans: [], subject: null, origin };
    return (await recognizerOf(ref)).predict(gesture, { unknownAbove, figures: true });
  },
};

export type LiveApi = typeof api;
serve(api);
