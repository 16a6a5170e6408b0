import type { LiveRun } from '../core/recognition/live-run';
import type { LiveReading, Prediction } from '../core/recognition/readings';
import { loadRecognizer, type Recognizer } from '../core/recognition/recognizer';
import type { Sample } from '../core/recording/recording';
import { packSamples } from '../core/recording/samples';
import { loadModel } from '../platform/storage/models';
import { WorkerCrash } from './connection';
import { serve } from './serve';

let loaded: { recognizer: Recognizer; run: LiveRun } | undefined;

function current() {
  if (!loaded) throw new WorkerCrash();
  return loaded;
}

const api = {
  /** Loads a model and begins a new run, whose counts start from zero. */
  async start(modelId: string): Promise<void> {
    const recognizer = await loadRecognizer(await loadModel(modelId));
    loaded = { recognizer, run: recognizer.start() };
  },

  push(samples: Sample[], unknownAbove: number): LiveReading[] {
    const { run } = current();
    run.unknownAbove = unknownAbove;
    return samples.flatMap((sample) => run.push(sample));
  },

  /** Recognises the motion of one press and hold. */
  recognise(samples: Sample[], unknownAbove: number): Prediction {
    const gesture = {
      name: 'gesture',
      ...packSamples(samples),
      spans: [],
      subject: null,
      origin: { format: 'phone' },
    };
    return current().recognizer.predict(gesture, { unknownAbove, figures: true });
  },
};

export type LiveApi = typeof api;
serve(api);
