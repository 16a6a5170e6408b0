import { CalendarClock, ChevronLeft, ChevronRight, Play } from 'lucide-react';
import { useMemo } from 'react';
import { useLocation } from 'wouter';
import { counted } from '../../../core/base/wording';
import { groupBy } from '../../../core/math/arrays';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { Empty, Loading } from '../../components/basic/feedback';
import { Paged } from '../../components/basic/Paged';
import { Card, Screen } from '../../components/basic/Screen';
import { useSteady } from '../../components/basic/taps';
import { useRemembered } from '../../components/basic/useRemembered';
import { BackupReminder } from '../../components/recordings/BackupReminder';
import { contentsOf, daysFrom, startOf } from '../../components/runs/runs';
import { RunSummary } from '../../components/runs/RunSummary';
import { Totals } from '../../components/runs/Totals';
import { useNow } from '../../components/runs/useNow';
import { useLabelling, useRuns, useWaitingRuns } from '../../components/runs/useRuns';
import { dayName } from '../../format';
import { useLibrary } from '../../stores/library';
import { startLive } from '../../stores/live';
import { ClockBars, clockSums } from './ClockBars';
import { ExportCsv } from './ExportCsv';
import { RunRows } from './RunRows';

const WEEKDAY = new Intl.DateTimeFormat(undefined, { weekday: 'short' });
const DAYS = new Intl.DateTimeFormat(undefined, { day: 'numeric', month: 'short' });

function NoRuns() {
  const loading = useLibrary(({ state }) => state.kind === 'loading');
  const [, navigate] = useLocation();
  if (loading) return <Loading />;
  const start = () => {
    navigate('/');
    void startLive();
  };
  return (
    <Empty
      icon={CalendarClock}
      title="No sessions yet"
      text="Each time you use Live, it shows up here: what you did, for how long, day by day."
    >
      <button className="button primary" onClick={start}>
        <Play aria-hidden />
        Start Live
      </button>
    </Empty>
  );
}

function Week({ runs }: { runs: RecordingEntry[] }) {
  const [weeksBack, setWeeksBack] = useRemembered('timeline-week', 0);
  const now = useNow();
  const { start, end } = daysFrom(now, -6 - 7 * weeksBack, 7);
  const contents = useMemo(() => contentsOf(runs, { start, end }), [runs, start, end]);
  const { days } = useMemo(() => clockSums(contents.stretches, { start, end }), [contents, start, end]);
  const columns = days.map((sum) => ({
    sum,
    name: dayName(sum.startMs, now),
    href: `/timeline/day/${sum.date}`,
    foot: sum.endMs > now ? <strong>Today</strong> : WEEKDAY.format(sum.startMs),
  }));
  return (
    <section className="card" aria-label="Seven days">
      <div className="period-head">
        <h2 aria-live="polite">
          {weeksBack === 0 ? 'This week' : DAYS.formatRange(1000 * start, 1000 * end - 1)}
        </h2>
        <button
          className="button icon quiet"
          aria-label="The week before"
          disabled={startOf(runs.at(-1)!) >= 1000 * start}
          onClick={() => setWeeksBack(weeksBack + 1)}
        >
          <ChevronLeft aria-hidden />
        </button>
        <button
          className="button icon quiet"
          aria-label="The week after"
          disabled={weeksBack === 0}
          onClick={() => setWeeksBack(weeksBack - 1)}
        >
          <ChevronRight aria-hidden />
        </button>
      </div>
      <ClockBars title="Time by day" columns={columns} stretches={contents.stretches} />
      {contents.stretches.length > 0 ? (
        <Totals {...contents} />
      ) : (
        <p className="muted">Nothing in these seven days.</p>
      )}
    </section>
  );
}

export default function TimelineScreen() {
  const runs = useRuns();
  const waiting = useSteady(useWaitingRuns());
  const faults = useLabelling(runs);
  const days = groupBy(runs, (run) => dayName(startOf(run)));
  return (
    <Screen
      title="Timeline"
      tools={runs.length > 0 && <ExportCsv runs={runs} className="button small" />}
      keepsPlace
    >
      {waiting.length > 0 && <RunSummary runs={waiting} />}
      {runs.length + waiting.length === 0 && <NoRuns />}
      {runs.length > 0 && (
        <div className="columns">
          <Week runs={runs} />
          <div className="stack">
            <Paged items={[...days]} pageSize={7} rememberAs="timeline">
              {([day, ofDay]) => (
                <Card key={day} title={day} aside={counted(ofDay.length, 'session')}>
                  <RunRows runs={ofDay} faults={faults} />
                </Card>
              )}
            </Paged>
          </div>
        </div>
      )}
      {runs.length > 0 && <BackupReminder />}
    </Screen>
  );
}
