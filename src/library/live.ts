import { InputError } from '../core/base/errors';
import type { Model } from '../core/model/model';
import { checkModel, readModel } from '../core/recognition/model-file';
import type { LiveReading } from '../core/recognition/readings';
import { loadRecognizer, type Recognizer } from '../core/recognition/recognizer';
import { loadStarter } from '../core/recognition/starter';
import { sensor } from '../platform/motion/sensor';
import type { SensorFault } from '../platform/motion/source';
import { asRecording, refuse } from './arguments';
import { checked } from './checked-run';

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

function modelOf(model?: Model | string): Promise<Model> {
  if (model === undefined || model === 'starter') return loadStarter();
  if (typeof model === 'string') return readModel(model, 'The file');
  if (model && typeof model === 'object' && ('then' in model || 'predict' in model))
    refuse('loadModel takes a model or its text', model);
  return checkModel(model, 'The file');
}

/** Checks a model, given as the text of its file or as an object, and makes it ready. With none, loads the starter. */
export async function loadModel(model?: Model | string): Promise<Recognizer> {
  const recognizer = await loadRecognizer(await modelOf(model));
  return {
    ...recognizer,
    predict: (recording, options) =>
      recognizer.predict(asRecording(recording, 'predict takes one recording'), options),
    start: (options) => checked(recognizer.start(options)),
  };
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
  return new Promise((resolve, reject) => {
    if (typeof recognizer?.start !== 'function') refuse('listen takes what loadModel gives', recognizer);
    if (typeof onReading !== 'function')
      refuse('listen takes a function to call with each reading', onReading);
    if (!('window' in globalThis))
      throw new InputError('listen works only in a page. Elsewhere, push samples to recognizer.start().', {
        cause: 'unsupported',
      });
    const run = recognizer.start(options);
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
