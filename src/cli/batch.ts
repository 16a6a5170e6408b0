import { InputError } from '../core/base/errors';
import { counted } from '../core/base/wording';
import { withIntervals } from '../core/formats/intervals/apply';
import { readIntervals } from '../core/formats/intervals/parse';
import type { ReadRecording } from '../core/formats/result';
import type { Recording } from '../core/recording/recording';
import { readInputs, type InputOptions } from './inputs';
import { overridesOf, type ReadingFlags } from './options';
import { createPool } from './pool';
import { sourcesOf } from './sources';
import { fail, ownZone, showProgress, warn } from './terminal';

const MAX_WARNINGS = 10;

/** Ends a command whose faults have all been reported already. */
export class NothingRead extends Error {}

interface Reading {
  /** Leaves the warnings to the caller. */
  quiet?: boolean;
  /** Allows recordings of over a day, and says how the caller can take them. */
  long?: 'whole' | 'in-pieces';
}

/** One command's inputs. A file that fails is named and sets the exit code, and the rest go on. */
export class Batch {
  readonly pool = createPool();
  readonly errors: { path: string; message: string }[] = [];

  /** How much of the inputs has been read, from 0 to 1. */
  share = 0;
  /** They are for the first inputs that are read, and not for a test set. */
  private intervals?: string;

  constructor(private readonly flags: ReadingFlags) {
    this.intervals = flags.intervals;
  }

  reject(path: string, message: string): void {
    this.errors.push({ path, message });
    fail(message);
  }

  private async *results(paths: readonly string[], long: Reading['long']): AsyncGenerator<ReadRecording> {
    const intervals =
      this.intervals === undefined ? undefined : await readIntervals(sourcesOf([this.intervals])[0]);
    this.intervals = undefined;
    const held: ReadRecording[] = [];
    const options: InputOptions = {
      overrides: { ...overridesOf(this.flags), allowsLong: long !== undefined },
      onProgress: (progress) => ((this.share = progress.share), showProgress(progress)),
      inPieces: long === 'in-pieces' && !intervals,
    };
    for await (const result of readInputs(paths, options, this.pool)) {
      if (result.kind === 'failure') this.reject(result.path, result.message);
      else if (intervals) held.push(result);
      else yield result;
    }
    if (intervals && held.length > 0) yield* withIntervals(intervals, held, ownZone());
  }

  async *read(paths: readonly string[], { quiet, long }: Reading = {}): AsyncGenerator<ReadRecording> {
    let [recordings, warnings] = [0, 0];
    const errorsBefore = this.errors.length;
    for await (const result of this.results(paths, long)) {
      for (const warning of quiet ? [] : result.warnings) {
        if (++warnings <= MAX_WARNINGS) warn(`${result.recording.origin.path}: ${warning}`);
      }
      recordings++;
      yield result;
    }
    if (warnings > MAX_WARNINGS)
      warn(`${counted(warnings - MAX_WARNINGS, 'more warning')}; "kinemark inspect" lists them all.`);
    if (recordings > 0) return;
    if (this.errors.length > errorsBefore) throw new NothingRead();
    throw new InputError(
      `${paths[0]}: no recordings were found${paths.length > 1 ? ' there or in the other inputs' : ''}.`,
    );
  }

  /** What to learn from: all but those that their own tool keeps for testing, unless it keeps them all. */
  forTraining(recordings: Recording[]): Recording[] {
    const kept = recordings.filter(({ origin }) => !origin.forTesting);
    if (kept.length === 0 || kept.length === recordings.length) return recordings;
    warn(
      `Left out ${counted(recordings.length - kept.length, 'recording')} that info.labels keeps for testing. To score on them, give their folder to "evaluate --test".`,
    );
    return kept;
  }

  async recordings(paths: readonly string[]): Promise<Recording[]> {
    const recordings: Recording[] = [];
    for await (const { recording } of this.read(paths)) recordings.push(recording);
    return recordings;
  }
}
