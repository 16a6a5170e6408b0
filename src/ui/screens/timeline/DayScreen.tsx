import { useMemo } from 'react';
import { Missing } from '../../components/basic/Missing';
import { Card, Screen } from '../../components/basic/Screen';
import { contentsOf, daysFrom, startOf } from '../../components/runs/runs';
import { Totals } from '../../components/runs/Totals';
import { useLabelling, useRuns } from '../../components/runs/useRuns';
import { dayName, timeOfDay } from '../../format';
import { ClockBars, clockSums } from './ClockBars';
import { ExportCsv } from './ExportCsv';
import { RunRows } from './RunRows';
import { SaveRuns } from './SaveRuns';

const BACK = { to: '/timeline', title: 'Timeline' };
const HOUR = new Intl.DateTimeFormat(undefined, { hour: 'numeric' });
const HOURS_A_TICK = 6;

function Day({ noonMs }: { noonMs: number }) {
  const { start, end } = daysFrom(noonMs);
  const all = useRuns();
  const runs = useMemo(
    () => all.filter((run) => startOf(run) < 1000 * end && startOf(run) / 1000 + run.seconds > start),
    [all, start, end],
  );
  const faults = useLabelling(runs);
  const contents = useMemo(() => contentsOf(runs, { start, end }), [runs, start, end]);
  const { hours } = useMemo(() => clockSums(contents.stretches, { start, end }), [contents, start, end]);
  const columns = hours.map((sum) => ({
    sum,
    name: timeOfDay(sum.startMs),
    foot: new Date(sum.startMs).getHours() % HOURS_A_TICK === 0 && HOUR.format(sum.startMs),
  }));
  return (
    <Screen
      title={dayName(noonMs)}
      back={BACK}
      tools={runs.length > 0 && <ExportCsv runs={runs} className="button small" />}
    >
      <div className="columns">
        <Card title="By the hour">
          <ClockBars title="Time by hour" columns={columns} stretches={contents.stretches} />
          {runs.length > 0 ? (
            <Totals {...contents} />
          ) : (
            <p className="muted">Live was not used on this day.</p>
          )}
          <SaveRuns runs={runs} />
        </Card>
        {runs.length > 0 && (
          <Card title="Sessions" aside={runs.length}>
            <RunRows runs={runs} faults={faults} />
          </Card>
        )}
      </div>
    </Screen>
  );
}

export default function DayScreen({ params: { date } }: { params: { date: string } }) {
  const noonMs = /^\d{4}-\d\d-\d\d$/.test(date) ? Date.parse(`${date}T12:00`) : NaN;
  return Number.isNaN(noonMs) ? <Missing noun="day" back={BACK} /> : <Day noonMs={noonMs} />;
}
