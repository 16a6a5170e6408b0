import { ChevronRight } from 'lucide-react';
import { Link } from 'wouter';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { Strip } from '../../components/plots/Strip';
import { Badges } from '../../components/recordings/Badges';
import { motionSecondsOf, shownIn, startOf } from '../../components/runs/runs';
import { duration, timeOfDay } from '../../format';

export function RunRows({ runs, faults }: { runs: RecordingEntry[]; faults: ReadonlyMap<string, string> }) {
  return (
    <div className="rows">
      {runs.map((run) => (
        <Link key={run.id} href={`/timeline/${run.id}`} className="row">
          <div className="row-text field">
            <span className="name-with-badges wrapping">
              {timeOfDay(startOf(run))}
              <span className="help">{duration(motionSecondsOf(run))}</span>
              <Badges entry={run} />
            </span>
            {run.decoding ? (
              <Strip title="Stretches" spans={shownIn(run)} view={{ start: 0, end: run.seconds }} />
            ) : (
              <span className="help">
                {faults.get(run.id) ?? (run.status === 'recording' ? 'Still going' : 'Labelling it…')}
              </span>
            )}
          </div>
          <ChevronRight aria-hidden />
        </Link>
      ))}
    </div>
  );
}
