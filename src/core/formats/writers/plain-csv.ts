import {
  GAP_SECONDS,
  gapsOf,
  secondsOf,
  STREAM_NAMES,
  type Recording,
  type Span,
  type StreamName,
} from '../../recording/recording';
import { writeCell } from '../csv';
import { kinemark } from '../layouts/kinemark';
import { judge } from '../physics/judge';
import { inPieces, spanWalker, valuesAt } from './rows';

const AXES = [0, 1, 2];

/** Whether a reader that went by the motion would take these for anything but m/s² without gravity, and rad/s. */
function wouldMislead(recordings: readonly Recording[]): boolean {
  const trials = recordings.flatMap(({ time, streams: { acc, gyro } }) =>
    acc && time.length > 1 ? { time, sensors: { acc, ...(gyro && { gyro }) } } : [],
  );
  if (trials.length === 0) return false;
  const { reading } = judge(trials, { sensors: {}, facts: kinemark, overrides: {} }).verdict;
  return reading.gravity || reading.swapped || reading.acc.size !== 1 || (reading.gyro?.size ?? 1) !== 1;
}

/**
 * One CSV for any number of recordings, with a gap between each and the next. `offsets` are their starts in
 * seconds, used where they leave such a gap. Reading cuts a file at its gaps, so if a recording has one of its own,
 * a `recording` column says which rows belong together. Empty gravity columns vouch for motion that would mislead.
 */
export function* plainCsv(
  recordings: readonly Recording[],
  offsets: readonly number[] = [],
): Generator<string> {
  const held = (name: StreamName) => recordings.some(({ streams }) => streams[name]);
  const names = STREAM_NAMES.filter((name) => held(name) || (name === 'gravity' && wouldMislead(recordings)));
  const numbered = recordings.some((recording) => gapsOf(recording).length > 0);
  const marked = recordings.some(({ spans }) => spans.some(({ labelledBy }) => labelledBy));
  const axes = names.flatMap((name) => [`${name}_x`, `${name}_y`, `${name}_z`]);
  yield `${['time', ...axes, 'activity', 'subject', ...(marked ? ['labelled_by'] : []), ...(numbered ? ['recording'] : [])].join(',')}\n`;

  let end = -Infinity;
  for (const [i, recording] of recordings.entries()) {
    const { time, streams, subject } = recording;
    const offset = i === 0 ? 0 : offsets[i] > end + GAP_SECONDS ? offsets[i] : Math.ceil(end) + 2;
    const columns = names.flatMap((name) => AXES.map((axis) => streams[name]?.[axis]));
    const textOf = (span?: Span) =>
      [
        span?.label ?? '',
        subject,
        ...(marked ? [span ? (span.labelledBy ?? 'person') : ''] : []),
        ...(numbered ? [i + 1] : []),
      ]
        .map(writeCell)
        .join(',');
    const spanAt = spanWalker(recording);
    let [span, text]: [Span | undefined, string] = [undefined, textOf()];
    yield* inPieces(time.length, (row) => {
      const current = spanAt(row);
      if (current !== span) [span, text] = [current, textOf(current)];
      const seconds = offset === 0 ? time[row] : Number((offset + time[row]).toFixed(9));
      return `${seconds}${valuesAt(columns, row)},${text}`;
    });
    end = offset + secondsOf(recording);
  }
}
