import type { Figure } from '../../../core/charts/figure';
import { secondsByLabel } from '../../../core/recording/label-seconds';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { timeOfDay } from '../../format';
import { activityFigure } from '../plots/figures';
import SaveChart from '../plots/SaveChart';
import { segmentsOf } from './runs';

function figuresOf(runs: readonly RecordingEntry[]): Figure[] {
  const caption = new Date(runs[0].createdAt).toLocaleDateString(undefined, { dateStyle: 'long' });
  const minutes = secondsByLabel(runs.flatMap(segmentsOf)).map(([label, seconds]): [string, number] => [
    label,
    seconds / 60,
  ]);
  const rows = runs.map((run) => ({ name: timeOfDay(run.createdAt), spans: segmentsOf(run) }));
  return [
    { kind: 'strips', id: 'segments', title: 'Segments', caption, rows },
    activityFigure({ id: 'time-by-activity', title: 'Time in each activity', caption }, 'min', minutes),
  ];
}

/** Saves the strips and totals of one run, or of one day's. */
export function SaveRuns({ runs }: { runs: readonly RecordingEntry[] }) {
  if (runs.every((run) => segmentsOf(run).length === 0)) return null;
  return <SaveChart of="segments and totals" figures={() => figuresOf(runs)} />;
}
