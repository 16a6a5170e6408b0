import CRC32 from 'crc-32';
import { streamsOf, titleOf, type Origin, type Recording } from '../../recording/recording';
import type { Outcome } from '../result';

/** Which of a study's trials stand. A person may hand in several zips, which repeat and replace one another's trials. */

interface Handed {
  subject?: string | null;
  origin: Pick<Origin, 'study' | 'startedAt' | 'replaces'>;
}

const keyAt = ({ subject, origin }: Handed, startedAt: number | undefined) =>
  JSON.stringify([origin.study, subject, startedAt]);

/** Returns a function that tells whether one of `trials` was recorded in the place of a given one. */
export function replacedAmong(trials: Iterable<Handed>): (trial: Handed) => boolean {
  const replaced = new Set<string>();
  for (const trial of trials)
    for (const startedAt of trial.origin.replaces ?? [])
      if (startedAt !== trial.origin.startedAt) replaced.add(keyAt(trial, startedAt));
  return (trial) => replaced.has(keyAt(trial, trial.origin.startedAt));
}

function printOf(recording: Recording): string {
  const { time, streams, spans, origin } = recording;
  const sums = [time, ...streamsOf(streams).flatMap((name) => streams[name]!)].map((column) =>
    CRC32.buf(new Uint8Array(column.buffer, column.byteOffset, column.byteLength)),
  );
  return JSON.stringify([keyAt(recording, origin.startedAt), spans, sums]);
}

/** Passes over each trial of a study that has come already, under whatever name. */
export async function* withoutRepeats(outcomes: AsyncIterable<Outcome>): AsyncGenerator<Outcome> {
  const seen = new Map<string, string>();
  for await (const outcome of outcomes) {
    if (outcome.kind !== 'recording' || !outcome.recording.origin.study || outcome.long) yield outcome;
    else {
      const [print, path] = [printOf(outcome.recording), titleOf(outcome.recording)];
      const first = seen.get(print);
      if (first === undefined) seen.set(print, path);
      yield first === undefined
        ? outcome
        : { kind: 'passed-over', path, message: `${path}: it is the same trial as ${first}.` };
    }
  }
}
