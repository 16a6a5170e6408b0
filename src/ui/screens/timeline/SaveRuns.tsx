import type { Figure } from '../../../core/charts/figure';
import { secondsByLabel } from '../../../core/recording/label-seconds';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { timeOfDay } from '../../format';
import { activityFigure } from '../../components/plots/figures';
import SaveChart from '../../components/plots/SaveChart';
import { shownIn, startOf } from '../../components/runs/runs';

function figuresOf(runs: readonly RecordingEntry[]): Figure[] {
  const caption = new Date(startOf(runs[0])).toLocaleDateString(undefined, { dateStyle: 'long' });
  const minutes = secondsByLabel(runs.flatMap(shownIn)).map(([label, seconds]): [string, number] => [
    label,
    seconds / 60,
  ]);
  const rows = runs.map((run) => ({ name: timeOfDay(startOf(run)), spans: shownIn(run) }));
  return [
    { kind: 'strips', id: 'stretches', title: 'Stretches', caption, rows },
    activityFigure({ id: 'time-by-activity', title: 'Time in each activity', caption }, 'min', minutes),
  ];
}

/** Saves the strips and totals of one run, or of one day's. */
export function SaveRuns({ runs }: { runs: readonly RecordingEntry[] }) {
  if (runs.every((run) => shownIn(run).length === 0)) return null;
  return <SaveChart of="stretches and totals" figures={() => figuresOf(runs)} />;
}
