import type { Figure } from '../../charts/figure';
import { AXES } from '../../features/feature-set';
import { groupBy, range, rounded, sum, toDecimals } from '../../math/arrays';
import { quantile } from '../../math/statistics';
import { rateHzOf, streamsOf, titleOf, type Recording, type Span } from '../../recording/recording';
import type { ReportTable } from './tables';

/** What a report says of the recordings themselves. */

const SAMPLE_SECONDS = 4;
const MOST_POINTS = 400;

interface Labelled extends Span {
  recording: Recording;
}

function byLabel(recordings: readonly Recording[]): [string, Labelled[]][] {
  const spans = recordings.flatMap((recording) => recording.spans.map((span) => ({ ...span, recording })));
  return [...groupBy(spans, ({ label }) => label)].sort(([a], [b]) => (a < b ? -1 : 1));
}

const secondsIn = ({ start, end }: Span) => end - start;

export function dataTable(recordings: readonly Recording[]): ReportTable {
  const rows = byLabel(recordings).flatMap(([label, spans]) =>
    [...groupBy(spans, ({ recording }) => recording.subject ?? '')]
      .sort(([a], [b]) => (a < b ? -1 : 1))
      .map(([person, own]) => {
        const trials = [...new Set(own.map(({ recording }) => recording))];
        const [seconds, rate] = toDecimals([sum(own.map(secondsIn)), quantile(trials.map(rateHzOf), 0.5)], 1);
        return [label, person, trials.length, seconds, rate];
      }),
  );
  const headings = ['Activity', 'Person', 'Trials', 'Seconds', 'Rate (Hz)'];
  return { id: 'data', title: 'What was recorded', headings, rows };
}

/** For each activity and moving sensor, the middle of the stretch of middling length. */
export function signalFigures(recordings: readonly Recording[]): Figure[] {
  return byLabel(recordings).flatMap(([label, spans], place) => {
    const { recording, ...span } = spans.toSorted((a, b) => secondsIn(a) - secondsIn(b))[spans.length >> 1];
    const { time, streams } = recording;
    const start = Math.max(span.start, (span.start + span.end - SAMPLE_SECONDS) / 2);
    const end = Math.min(span.end, start + SAMPLE_SECONDS);
    const [first, last] = [time.findIndex((at) => at >= start), time.findLastIndex((at) => at <= end)];
    const step = Math.ceil((last - first + 1) / MOST_POINTS);
    const shown =
      last > first ? range(Math.floor((last - first) / step) + 1).map((i) => first + i * step) : [];
    const x = toDecimals(
      shown.map((i) => time[i]),
      3,
    );
    return streamsOf(streams)
      .filter((name) => name !== 'gravity' && shown.length > 0)
      .map((name): Figure => ({
        kind: 'lines',
        id: `signal-${place + 1}-${name}`,
        title: `${label}: ${name === 'gyro' ? 'rotation' : name === 'acc' ? 'acceleration' : name}`,
        caption: `Raw samples, from ${titleOf({ ...recording, origin: { ...recording.origin, path: undefined } })}.`,
        xLabel: 'Seconds',
        yLabel: name === 'gyro' ? 'rad/s' : 'm/s²',
        series: AXES.map((axis, a) => ({
          name: axis,
          x,
          y: rounded(
            shown.map((i) => streams[name]![a][i]),
            4,
          ),
        })),
      }));
  });
}
