import { InputError } from '../core/base/errors';
import type { Model } from '../core/model/model';
import { checkModel, readModel } from '../core/recognition/model-file';
import type { LiveReading } from '../core/recognition/readings';
import { loadRecognizer, type Recognizer } from '../core/recognition/recognizer';
import { loadStarter } from '../core/recognition/starter';
import { sensor } from '../platform/motion/sensor';
import type { SensorFault } from '../platform/motion/source';

export { InputError };
export { GravityFilter } from '../core/recording/gravity';
export type { Model } from '../core/model/model';
export type { Counts, LabelScore, LiveReading, Prediction, Reading } from '../core/recognition/readings';
export type { LiveRun, PredictOptions, Recognizer } from '../core/recognition/recognizer';
export type { Recording, Sample, Span, Stream, Vector } from '../core/recording/recording';

const FAULTS: Record<SensorFault, string> = {
  'insecure-page': 'Browsers give motion only to pages served over HTTPS.',
  unsupported: 'This browser has no motion events.',
  'needs-permission': 'Motion needs permission, which can be asked for only during a tap.',
  denied: "Motion is turned off in this site's settings.",
  'denied-on-ios': 'Motion was refused. Quit Safari and open the page again to be asked anew.',
  'blocked-by-brave': "Brave blocks motion unless the site's settings allow it.",
  'no-sensor': 'This device has no motion sensor.',
  silent: 'No motion arrived. The device may have no sensor.',
};

/** Checks a model, given as the text of its file or as an object, and makes it ready. With none, loads the starter. */
export async function loadModel(model?: Model | string): Promise<Recognizer> {
  if (model === undefined) return loadRecognizer(await loadStarter());
  const name = 'The file';
  return loadRecognizer(await (typeof model === 'string' ? readModel(model, name) : checkModel(model, name)));
}

/**
 * Recognises this device's own motion. Call it during a tap, so that an iPhone can ask for permission. It resolves
 * at the first sample, to a function that stops it, or rejects with the reason why there is no motion.
 */
export function listen(
  recognizer: Recognizer,
  onReading: (reading: LiveReading) => void,
  options: { unknownAbove?: number } = {},
): Promise<() => void> {
  const run = recognizer.start(options);
  return new Promise((resolve, reject) => {
    const stop = sensor({
      onSample(sample) {
        let readings: LiveReading[];
        try {
          readings = run.push(sample);
        } catch (error) {
          // The device lacks a sensor that the model cannot do without.
          stop();
          return reject(error);
        }
        resolve(stop);
        for (const reading of readings) onReading(reading);
      },
      onFault(fault) {
        // A fault can be known before `sensor` has returned.
        queueMicrotask(() => stop());
        reject(new InputError(FAULTS[fault], { cause: fault }));
      },
    });
  });
}
