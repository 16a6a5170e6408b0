import {
  evaluate as evaluateOnPool,
  type EvaluateOptions as AllEvaluateOptions,
} from '../core/evaluation/evaluate';
import type { Evaluation } from '../core/evaluation/evaluation';
import type { Overrides } from '../core/formats/overrides';
import { readSources } from '../core/formats/read';
import type { ReadFailure } from '../core/formats/result';
import type { Model } from '../core/model/model';
import { writeModel as writeChecked } from '../core/recognition/model-file';
import { loadStarter } from '../core/recognition/starter';
import { titleOf, type Recording } from '../core/recording/recording';
import { train as trainOnPool, type TrainOptions as AllTrainOptions } from '../core/training/train';
import { asRecording, refuse } from './arguments';
import { sourcesOf, spelt, type InputFile } from './files';

export * from './live';
export type { FitProgress as Progress } from '../core/model/recipe';
export type { Evaluation, InputFile, Overrides };

export interface FilesRead {
  recordings: Recording[];
  /** What looks wrong in the files that were read. */
  warnings: string[];
  /** The files that could not be read. Each message names the file and the cause. */
  errors: Pick<ReadFailure, 'path' | 'message'>[];
}

/** Reads every format that the app does, zips included. One bad file does not stop the rest. */
export async function readFiles(
  files: Iterable<InputFile> | InputFile,
  overrides?: Overrides,
): Promise<FilesRead> {
  const read: FilesRead = { recordings: [], warnings: [], errors: [] };
  for await (const result of readSources(sourcesOf(files), { overrides: spelt(overrides) })) {
    if (result.kind === 'failure') read.errors.push({ path: result.path, message: result.message });
    else {
      read.recordings.push(result.recording);
      read.warnings.push(...result.warnings.map((warning) => `${titleOf(result.recording)}: ${warning}`));
    }
  }
  return read;
}

// Pools of threads, charts and other encoders are the project's own business, so their options are left out.
type Public<Options> = Omit<Options, 'pool' | 'encoder' | 'figures' | 'base'> & { base?: Model | 'starter' };
export type TrainOptions = Public<AllTrainOptions>;
export type EvaluateOptions = Public<AllEvaluateOptions>;

function asRecordings(given: readonly Recording[], taker: string): Recording[] {
  const wanted = `${taker} takes an array of recordings`;
  return Array.isArray(given)
    ? given.map((recording) => asRecording(recording, wanted))
    : refuse(wanted, given);
}

const asModel = (given: Model, wanted: string) =>
  given?.format === 'kinemark-model' ? given : refuse(wanted, given);

async function baseOf({ base }: TrainOptions): Promise<Model | undefined> {
  if (!base) return undefined;
  return base === 'starter' ? loadStarter() : asModel(base, 'base takes a model, or "starter"');
}

/** The same recordings, settings and seed give the same model, byte for byte. It runs on the calling thread. */
export async function train(recordings: readonly Recording[], options: TrainOptions = {}): Promise<Model> {
  return trainOnPool(asRecordings(recordings, 'train'), { ...options, base: await baseOf(options) });
}

/** Scores a recipe on data held out from its training. */
export async function evaluate(
  recordings: readonly Recording[],
  options: EvaluateOptions = {},
): Promise<Evaluation> {
  const test = options.test && asRecordings(options.test, 'test');
  return evaluateOnPool(asRecordings(recordings, 'evaluate'), {
    ...options,
    test,
    base: await baseOf(options),
  });
}

/** The text of a model's file. */
export const writeModel = (model: Model): string => writeChecked(asModel(model, 'writeModel takes a model'));
