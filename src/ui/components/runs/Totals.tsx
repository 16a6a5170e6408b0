import { counted } from '../../../core/base/wording';
import { groupBy } from '../../../core/math/arrays';
import { secondsByLabel } from '../../../core/recording/label-seconds';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { Facts, Stats } from '../basic/pairs';
import { ActivityBars } from '../recordings/activity';
import { capitalised, duration, grouped } from '../../format';
import { segmentsOf } from './runs';

/** The minutes of each activity, and the counts, over some runs. */
export function Totals({ runs }: { runs: readonly RecordingEntry[] }) {
  const segments = runs.flatMap(segmentsOf);
  const totals = secondsByLabel(segments);
  const sets = [
    ...groupBy(
      segments.filter(({ repetitions }) => repetitions),
      ({ label }) => label,
    ),
  ];
  const sum = (part: (run: RecordingEntry) => number | undefined) =>
    runs.reduce((total, run) => total + (part(run) ?? 0), 0);
  return (
    <>
      <Stats
        items={[
          ['Time', duration(sum((run) => run.seconds))],
          ['Steps', grouped(sum((run) => run.decoding?.counts.steps))],
          ['Jumps', grouped(sum((run) => run.decoding?.counts.jumps))],
        ]}
      />
      {sets.length > 0 && (
        <Facts
          items={sets.map(([label, own]) => [
            capitalised(label),
            `${grouped(own.reduce((total, set) => total + set.repetitions!, 0))} in ${counted(own.length, 'set')}`,
          ])}
        />
      )}
      {totals.length > 0 && (
        <ActivityBars
          title="Time in each activity"
          bars={totals.map(([label, seconds]) => ({
            label,
            share: seconds / totals[0][1],
            value: duration(seconds),
          }))}
        />
      )}
    </>
  );
}
