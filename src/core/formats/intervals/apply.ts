import { groupBy } from '../../math/arrays';
import { secondsOf, titleOf } from '../../recording/recording';
import { baseName } from '../file-name';
import { fileError, listed } from '../notes';
import type { ReadRecording } from '../result';
import type { IntervalFile } from './parse';
import { spansOfIntervals } from './spans';

/** `trials` are one file's, and the intervals count from its first sample. */
function labelled(file: IntervalFile, trials: readonly ReadRecording[], timeZone: string): ReadRecording[] {
  const starts = trials.map(({ offsetSeconds }) => offsetSeconds - trials[0].offsetSeconds);
  const ends = trials.map(({ recording }, i) => starts[i] + secondsOf(recording));
  if (starts.some((start, i) => start < ends[i - 1]))
    throw fileError(
      file.path,
      `the clock of ${trials[0].recording.name} starts again, so these times could be in any of its trials. Name the trial in a "recording" column, such as "${titleOf(trials[0].recording)}".`,
    );
  const target = { seconds: ends[ends.length - 1], origin: trials[0].recording.origin };
  const { spans, warnings } = spansOfIntervals(file, target, timeZone);
  return trials.map((trial, i) => ({
    ...trial,
    recording: {
      ...trial.recording,
      spans: spans
        .map((span) => ({
          ...span,
          start: Math.max(span.start - starts[i], 0),
          end: Math.min(span.end - starts[i], secondsOf(trial.recording)),
        }))
        .filter(({ start, end }) => start < end),
    },
    decisions: [
      ...trial.decisions.filter(({ topic }) => topic !== 'label'),
      { topic: 'label', value: '', text: `Labels are from the intervals in ${baseName(file.path)}.` },
    ],
    warnings: [...trial.warnings, ...(i === 0 ? warnings : [])],
  }));
}

/**
 * Gives recordings a file's intervals in place of their own labels. Those are for one file, unless a `recording`
 * column says which each is for.
 */
export function withIntervals(
  file: IntervalFile,
  results: readonly ReadRecording[],
  timeZone: string,
): ReadRecording[] {
  const named = groupBy(file.rows, ({ recording }) => recording);
  const byBase = groupBy(named.keys(), (title) => title && baseName(title));
  const rowsFor = ({ recording }: ReadRecording) => {
    // A file may have been moved since its intervals were written.
    const [only, other] = byBase.get(baseName(titleOf(recording))) ?? [];
    return named.get(titleOf(recording)) ?? (only !== undefined && !other ? named.get(only) : undefined);
  };
  if (results.some(rowsFor)) {
    return results.flatMap((result) => {
      const rows = rowsFor(result);
      const unnamed = { ...result, warnings: [...result.warnings, `${file.path} has no intervals for it.`] };
      return rows ? labelled({ ...file, rows }, [result], timeZone) : unnamed;
    });
  }
  if (named.size > 1)
    throw fileError(
      file.path,
      `its intervals are for ${listed([...named.keys()].map(String), 3)}, and none of those was given.`,
    );
  const paths = new Set(results.map(({ recording }) => recording.origin.path));
  if (paths.size > 1)
    throw fileError(
      file.path,
      `intervals label one recording, and ${paths.size} were given. Give one, or name each interval's in a "recording" column.`,
    );
  return labelled(file, results, timeZone);
}
