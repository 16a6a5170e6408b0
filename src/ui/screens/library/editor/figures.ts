import type { Figure } from '../../../../core/charts/figure';
import { streamsOf, type Interval } from '../../../../core/recording/recording';
import type { RecordingEntry } from '../../../../platform/storage/entries';
import type { Envelope } from '../../../../worker/envelope';
import { STREAMS } from '../../../components/plots/signal-parts';

/** The plots of a recording, as they are in view, to be saved. */
export function signalFigures(
  { name, spans, gaps }: RecordingEntry,
  envelope: Envelope,
  view: Interval,
): Figure[] {
  const inView = (i: number) => envelope.time[i] >= view.start && envelope.time[i] <= view.end;
  const signals = streamsOf(envelope.streams).map((stream): Figure => ({
    kind: 'lines',
    id: `${name}-${stream}`,
    title: STREAMS[stream].title,
    caption: gaps > 0 ? `${name}. Its gaps are crossed by straight lines.` : name,
    xLabel: 'Seconds',
    yLabel: STREAMS[stream].title,
    series: envelope.streams[stream]!.map((values, axis) => ({
      name: 'xyz'[axis],
      x: envelope.time.filter((_, i) => values[i] !== null && inView(i)),
      y: values.filter((value, i): value is number => value !== null && inView(i)),
    })),
  }));
  const shown = spans
    .map(({ label, start, end, labelledBy }) => ({
      label,
      labelledBy,
      start: Math.max(start, view.start),
      end: Math.min(end, view.end),
    }))
    .filter(({ start, end }) => start < end);
  if (shown.length === 0) return signals;
  const rows = [
    { name: 'Label', spans: shown.filter(({ labelledBy }) => !labelledBy) },
    { name: 'By a model', spans: shown.filter(({ labelledBy }) => labelledBy) },
  ].filter((row) => row.spans.length > 0);
  return [...signals, { kind: 'strips', id: `${name}-labels`, title: 'Labels', caption: name, rows }];
}
