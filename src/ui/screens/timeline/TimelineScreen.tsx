import { CalendarClock, ChevronRight, Play, Share } from 'lucide-react';
import { useMemo } from 'react';
import { Link, useLocation } from 'wouter';
import { counted } from '../../../core/base/wording';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { Empty, Loading } from '../../components/basic/feedback';
import { Paged } from '../../components/basic/Paged';
import { Card, Screen } from '../../components/basic/Screen';
import { useSteady } from '../../components/basic/taps';
import { Strip } from '../../components/plots/Strip';
import { BackupReminder } from '../../components/recordings/BackupReminder';
import { Badges } from '../../components/recordings/Badges';
import RunOffer from '../../components/runs/RunOffer';
import { segmentsFile, segmentsOf, startOf, useDecoding } from '../../components/runs/runs';
import { SaveRuns } from '../../components/runs/SaveRuns';
import { Totals } from '../../components/runs/Totals';
import { dayName, duration, timeOfDay } from '../../format';
import { saveWhenMade } from '../../stores/files';
import { useLibrary } from '../../stores/library';
import { startLive, useLive } from '../../stores/live';
import { attempt } from '../../stores/notices';

function NoRuns() {
  const loading = useLibrary(({ state }) => state.kind === 'loading');
  const [, navigate] = useLocation();
  if (loading) return <Loading />;
  const start = () => {
    navigate('/');
    if (useLive.getState().phase === 'off') void startLive();
  };
  return (
    <Empty
      icon={CalendarClock}
      title="No runs yet"
      text="Keep a run when you stop Live, and it shows up here: what you did, for how long, day by day."
    >
      <button className="button primary" onClick={start}>
        <Play aria-hidden />
        Start a run
      </button>
    </Empty>
  );
}

function Run({ run, fault }: { run: RecordingEntry; fault?: string }) {
  return (
    <Link href={`/timeline/${run.id}`} className="row">
      <div className="row-text field">
        <span className="name-with-badges wrapping">
          {timeOfDay(startOf(run))}
          <span className="help">{duration(run.seconds)}</span>
          <Badges entry={run} />
        </span>
        {run.decoding ? (
          <Strip title="Segments" spans={segmentsOf(run)} view={{ start: 0, end: run.seconds }} />
        ) : (
          <span className="help">
            {fault ?? (run.status === 'recording' ? 'Still going' : 'Working out its segments…')}
          </span>
        )}
      </div>
      <ChevronRight aria-hidden />
    </Link>
  );
}

export default function TimelineScreen() {
  const recordings = useLibrary((library) => library.recordings);
  const runs = useMemo(() => recordings.filter(({ role }) => role === 'run'), [recordings]);
  const undecided = useSteady(useLibrary((library) => library.undecided));
  const faults = useDecoding(runs);
  const days = new Map<string, RecordingEntry[]>();
  for (const run of runs) days.set(dayName(startOf(run)), [...(days.get(dayName(startOf(run))) ?? []), run]);
  const tools = runs.length > 0 && (
    <button className="button small" onClick={() => attempt(() => saveWhenMade(segmentsFile(runs)))}>
      <Share aria-hidden />
      Export CSV
    </button>
  );
  return (
    <Screen title="Timeline" tools={tools} keepsPlace>
      {undecided.length > 0 && <RunOffer runs={undecided} />}
      {runs.length + undecided.length === 0 && <NoRuns />}
      <Paged items={[...days]} pageSize={7} rememberAs="timeline">
        {([day, ofDay]) => (
          <div key={day} className="columns">
            <Card title={day} aside={counted(ofDay.length, 'run')}>
              <Totals runs={ofDay} />
              <SaveRuns runs={ofDay} />
            </Card>
            <div className="card rows">
              {ofDay.map((run) => (
                <Run key={run.id} run={run} fault={faults.get(run.id)} />
              ))}
            </div>
          </div>
        )}
      </Paged>
      {runs.length > 0 && <BackupReminder />}
    </Screen>
  );
}
