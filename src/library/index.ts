import {
  evaluate as evaluateOnPool,
  type EvaluateOptions as AllEvaluateOptions,
} from '../core/evaluation/evaluate';
import type { Evaluation } from '../core/evaluation/evaluation';
import type { Overrides } from '../core/formats/overrides';
import { readSources } from '../core/formats/read';
import type { ReadFailure } from '../core/formats/result';
import { blobSource, bytesSource, type BlobLike } from '../core/formats/source';
import type { Model } from '../core/model/model';
import { titleOf, type Recording } from '../core/recording/recording';
import { train as trainOnPool, type TrainOptions as AllTrainOptions } from '../core/training/train';

export * from './live';
export { writeModel } from '../core/recognition/model-file';
export type { FitProgress as Progress } from '../core/model/recipe';
export type { Evaluation, Overrides };

/** A browser's `File`, or a name with the file's content. A name may have folders in it, with `/` between. */
export type InputFile =
  (BlobLike & { name: string; webkitRelativePath?: string }) | { name: string; content: string | Uint8Array };

export interface FilesRead {
  recordings: Recording[];
  /** What looks wrong in the files that were read. */
  warnings: string[];
  /** The files that could not be read. Each message names the file and the cause. */
  errors: Pick<ReadFailure, 'path' | 'message'>[];
}

/** Reads every format that the app does, zips included. One bad file does not stop the rest. */
export async function readFiles(files: Iterable<InputFile>, overrides?: Overrides): Promise<FilesRead> {
  const sources = Array.from(files, (file) =>
    'content' in file
      ? bytesSource(file.content, file.name)
      : blobSource(file, file.webkitRelativePath || file.name),
  );
  const read: FilesRead = { recordings: [], warnings: [], errors: [] };
  for await (const result of readSources(sources, { overrides })) {
    if (result.kind === 'failure') read.errors.push({ path: result.path, message: result.message });
    else {
      read.recordings.push(result.recording);
      read.warnings.push(...result.warnings.map((warning) => `${titleOf(result.recording)}: ${warning}`));
    }
  }
  return read;
}

// Pools of threads, charts and other encoders are the project's own business, so their options are left out.
export type TrainOptions = Omit<AllTrainOptions, 'pool' | 'encoder'>;
export type EvaluateOptions = Omit<AllEvaluateOptions, 'pool' | 'encoder' | 'figures'>;

/** The same recordings, settings and seed give the same model, byte for byte. It runs on the calling thread. */
export const train: (recordings: readonly Recording[], options?: TrainOptions) => Promise<Model> =
  trainOnPool;

/** Scores a recipe on data held out from its training. */
export const evaluate: (recordings: readonly Recording[], options?: EvaluateOptions) => Promise<Evaluation> =
  evaluateOnPool;
