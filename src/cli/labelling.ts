import { availableParallelism } from 'node:os';
import { setImmediate } from 'node:timers/promises';
import { isInputError } from '../core/base/errors';
import type { LongPiece, ReadRecording } from '../core/formats/result';
import type { Model } from '../core/model/model';
import {
  loadPiecewise,
  type PiecewiseOptions,
  type PiecewisePrediction,
} from '../core/recognition/in-pieces';
import type { Prediction } from '../core/recognition/readings';
import { loadRecognizer } from '../core/recognition/recognizer';
import { secondsOf, titleOf, type Recording } from '../core/recording/recording';
import type { Batch } from './batch';
import { createPool } from './pool';
import { showProgress, warn } from './terminal';

// One thread reads for them all, and each has a memory of its own, so more would gain little and cost much.
const MOST_THREADS = 2;

export interface Predicted extends Pick<ReadRecording, 'recording' | 'offsetSeconds' | 'offsetChanges'> {
  seconds: number;
  prediction: Prediction;
}

async function predictLong(
  { recording: file, long }: ReadRecording,
  begin: (recording: Recording) => PiecewisePrediction,
): Promise<Predicted[]> {
  const done: Predicted[] = [];
  let open: { of: LongPiece['of']; labelling: PiecewisePrediction; seconds: number } | undefined;
  const close = async () => {
    if (open) done.push({ ...open.of, seconds: open.seconds, prediction: await open.labelling.finish() });
  };
  for await (const piece of long!.pieces()) {
    if (piece.of !== open?.of) {
      await close();
      open = { of: piece.of, labelling: begin(piece.of.recording), seconds: 0 };
    }
    open.seconds = secondsOf(piece);
    await open.labelling.push(piece);
    // Lets the threads' answers through.
    await setImmediate();
  }
  await close();
  const { warnings, offsetChanges } = long!.afterwards();
  for (const warning of warnings) warn(`${file.origin.path}: ${warning}`);
  return done.map((one) => ({ ...one, offsetChanges }));
}

/** Labels every recording of some inputs, of up to 31 days. A long table is taken a piece at a time, if the model can. */
export async function* predictInputs(
  batch: Batch,
  inputs: string[],
  model: Model,
  options: Omit<PiecewiseOptions, 'pool'>,
): AsyncGenerator<Predicted> {
  const [recognizer, piecewise] = [await loadRecognizer(model), await loadPiecewise(model)];
  const threads = Math.min(availableParallelism(), MOST_THREADS);
  const pool = threads > 1 ? createPool(threads) : undefined;
  const warned = new Set<string>();
  for await (const result of batch.read(inputs, { long: piecewise ? 'in-pieces' : 'whole' })) {
    const { recording } = result;
    try {
      if (!result.long) showProgress({ stage: `Labelling ${recording.name}`, share: batch.share });
      const all = result.long
        ? await predictLong(result, (trial) => piecewise!(trial, { ...options, pool }))
        : [{ ...result, seconds: secondsOf(recording), prediction: recognizer.predict(recording, options) }];
      for (const one of all) {
        for (const warning of one.prediction.warnings.filter((text) => !warned.has(text))) {
          warn(`${titleOf(one.recording)}: ${warning}`);
          warned.add(warning);
        }
        yield one;
      }
    } catch (error) {
      if (!isInputError(error)) throw error;
      batch.reject(recording.origin.path ?? recording.name, error.message);
    }
  }
  await pool?.close();
}
