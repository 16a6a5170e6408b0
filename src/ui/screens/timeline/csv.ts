import { writeTable } from '../../../core/formats/csv';
import { inOrder } from '../../../core/recording/stretches';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { gesturesIn, isKnown, startOf, stretchesIn, titleOf } from '../../components/runs/runs';

const COLUMNS = ['run', 'started_at', 'start', 'end', 'seconds', 'activity', 'repetitions', 'steps'];

const rounded = (seconds: number) => Number(seconds.toFixed(2));

/** A row for each stretch and each gesture. A gesture lies within a stretch, and is told by its empty `steps`. */
export function timelineFile(runs: readonly RecordingEntry[]): File {
  const rows = runs
    .toSorted((a, b) => startOf(a) - startOf(b))
    .flatMap((run) =>
      inOrder([
        ...stretchesIn(run).map((stretch) => ({ steps: 0, ...stretch })),
        ...gesturesIn(run).filter(isKnown),
      ]).map(({ start, end, label, repetitions, steps }) => [
        titleOf(run),
        new Date(startOf(run) + 1000 * start).toISOString(),
        ...[start, end, end - start].map(rounded),
        label,
        repetitions ?? '',
        steps ?? '',
      ]),
    );
  return new File([writeTable([COLUMNS, ...rows])], 'kinemark-timeline.csv', { type: 'text/csv' });
}
