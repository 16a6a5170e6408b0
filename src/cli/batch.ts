import { InputError } from '../core/base/errors';
import { counted } from '../core/base/wording';
import type { ReadRecording } from '../core/formats/result';
import type { Recording } from '../core/recording/recording';
import { readInputs } from './inputs';
import { overridesOf, type ReadingFlags } from './options';
import { createPool } from './pool';
import { fail, showProgress, warn } from './terminal';

const MAX_WARNINGS = 10;

/** Ends a command whose faults have all been reported already. */
export class NothingRead extends Error {}

/** One command's inputs. A file that fails is named and sets the exit code, and the rest go on. */
export class Batch {
  readonly pool = createPool();
  readonly errors: { path: string; message: string }[] = [];

  constructor(private readonly flags: ReadingFlags) {}

  reject(path: string, message: string): void {
    this.errors.push({ path, message });
    fail(message);
  }

  /** `quiet` leaves the warnings to the caller. */
  async *read(
    paths: readonly string[],
    { quiet = false, inPieces = false } = {},
  ): AsyncGenerator<ReadRecording> {
    let [recordings, warnings] = [0, 0];
    const errorsBefore = this.errors.length;
    for await (const result of readInputs(
      paths,
      { overrides: overridesOf(this.flags), onProgress: showProgress, inPieces },
      this.pool,
    )) {
      if (result.kind === 'failure') {
        this.reject(result.path, result.message);
        continue;
      }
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

  async recordings(paths: readonly string[]): Promise<Recording[]> {
    const recordings: Recording[] = [];
    for await (const { recording } of this.read(paths)) recordings.push(recording);
    return recordings;
  }
}
