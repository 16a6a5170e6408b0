import { offsetsOf } from '../../recording/by-clock';
import { GAP_SECONDS, type Origin, type Span } from '../../recording/recording';
import { instantOf } from '../../recording/wall-clock';
import { writeRow } from '../csv';
import { faultsError, type IntervalFile, type Moment } from './parse';

/** What intervals are laid over. */
export interface Target {
  seconds: number;
  origin: Pick<Origin, 'startedAt' | 'localStartedAt' | 'utcOffsetMinutes'>;
}

// Times that were written to the millisecond may cross by this much, and still be meant to meet.
const ROUNDING_SECONDS = 1.1e-3;

const inWords = (seconds: number) => `${Number(seconds.toFixed(3))} s`;

/** NaN for a clock time in a recording that has no clock. */
function secondsAt(moment: Moment, { origin }: Target, offsetAt: (ms: number) => number): number {
  if ('seconds' in moment) return moment.seconds;
  const { startedAt, localStartedAt = NaN } = origin;
  if (startedAt === undefined) return (moment.wallMs - localStartedAt) / 1000;
  const offset = moment.utcOffsetMinutes ?? origin.utcOffsetMinutes;
  return (
    (instantOf(moment.wallMs, offset === undefined ? offsetAt : () => offset, startedAt) - startedAt) / 1000
  );
}

/**
 * A file's intervals as a recording's spans. Throws with the line of each that is reversed, overlaps another or lies
 * outside. A clock time with no offset is in the recording's own, or else in `timeZone`.
 */
export function spansOfIntervals({ path, rows }: IntervalFile, target: Target, timeZone: string) {
  const offsetAt = offsetsOf(timeZone);
  const timed = rows
    .map((row) => ({
      ...row,
      start: secondsAt(row.start, target, offsetAt),
      end: secondsAt(row.end, target, offsetAt),
    }))
    .sort((a, b) => a.start - b.start || a.line - b.line);
  const [spans, faults, points] = [[] as Span[], [] as { line: number; cause: string }[], [] as number[]];
  let before: { line: number; end: number } | undefined;
  for (const { line, start, end, label, labelledBy } of timed) {
    const refuse = (cause: string) => faults.push({ line, cause });
    if (Number.isNaN(start + end))
      refuse('it has a clock time, and the recording has no clock. Give seconds from its first sample.');
    else if (end < start)
      refuse(`it is reversed: it ends at ${inWords(end)}, before its start at ${inWords(start)}.`);
    else if (start < -GAP_SECONDS || end > target.seconds + GAP_SECONDS || start > target.seconds)
      refuse(
        `it runs from ${inWords(start)} to ${inWords(end)}, outside the recording, which lasts ${inWords(target.seconds)}.`,
      );
    else if (end === start) points.push(line);
    else if (before && start < before.end - ROUNDING_SECONDS)
      refuse(`it overlaps the interval of line ${before.line}.`);
    else {
      const span = { start: Math.max(start, before?.end ?? 0), end: Math.min(end, target.seconds), label };
      if (label !== '' && span.start < span.end) spans.push({ ...span, ...(labelledBy && { labelledBy }) });
      before = { line, end: Math.max(end, span.start) };
    }
  }
  if (faults.length > 0) throw faultsError(path, faults);
  const cause = 'it marks a moment and no interval, and was left out.';
  const warnings =
    points.length > 0
      ? [
          faultsError(
            path,
            points.map((line) => ({ line, cause })),
          ).message,
        ]
      : [];
  return { spans, warnings };
}

/** CSV in seconds. It has `labelled_by` where some label is a model's, and `recording` where they are named. */
export function* writeIntervals(
  recordings: readonly { title?: string; spans: readonly Span[] }[],
): Generator<string> {
  const named = recordings.some(({ title }) => title !== undefined);
  const marked = named || recordings.some(({ spans }) => spans.some(({ labelledBy }) => labelledBy));
  const row = (cells: (string | number)[]) => writeRow(cells.slice(0, 3 + Number(marked) + Number(named)));
  yield row(['start', 'end', 'activity', 'labelled_by', 'recording']);
  for (const { title = '', spans } of recordings) {
    yield spans
      .map(({ start, end, label, labelledBy = 'person' }) =>
        row([...[start, end].map((seconds) => Number(seconds.toFixed(6))), label, labelledBy, title]),
      )
      .join('');
  }
}
