import { CalendarCheck, ListTree, Trash2 } from 'lucide-react';
import { Link } from 'wouter';
import { counted } from '../../../core/base/wording';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { dateAndTime, duration } from '../../format';
import { remove } from '../../stores/library';
import { attempt } from '../../stores/notices';
import { keepRun } from '../../stores/spool';
import { Loading } from '../basic/feedback';
import { useSteady } from '../basic/taps';
import { Strip } from '../plots/Strip';
import { Badges } from '../recordings/Badges';
import { contentsOf, motionSecondsOf, shownIn, startOf } from './runs';
import { Totals } from './Totals';
import { useLabelling } from './useRuns';

/** Sums up the first of some runs that are just over, kept or waiting to be. The buttons come first, so that they stay put. */
export function RunSummary({ runs, withTotals = true }: { runs: RecordingEntry[]; withTotals?: boolean }) {
  const [run, ...earlier] = runs;
  const fault = useSteady(useLabelling([run]).get(run.id));
  const discardAll = () =>
    void remove(
      runs.map(({ id }) => id),
      counted(runs.length, 'session'),
    );
  return (
    <section className="card" aria-label="Session summary">
      <div>
        <h2 className="offer-title">{run.undecided ? 'Keep this session?' : 'Kept on your timeline'}</h2>
        <p className="name-with-badges wrapping muted">
          {dateAndTime(startOf(run))} · {duration(motionSecondsOf(run))}
          <Badges entry={run} />
        </p>
      </div>
      <div className="actions">
        {run.undecided ? (
          <button className="button primary" onClick={() => attempt(() => keepRun(run.id))}>
            <CalendarCheck aria-hidden />
            Keep it
          </button>
        ) : (
          <Link href={`/timeline/${run.id}`} className="button">
            <ListTree aria-hidden />
            Open
          </Link>
        )}
        <button className="button" onClick={() => void remove([run.id], 'the session')}>
          <Trash2 aria-hidden />
          Discard
        </button>
      </div>
      {earlier.length > 0 && (
        <div className="card-head">
          <p className="help">Also waiting: {counted(earlier.length, 'earlier session')}.</p>
          <button className="link" onClick={discardAll}>
            Discard all
          </button>
        </div>
      )}
      {run.decoding ? (
        <>
          <Strip title="Stretches" spans={shownIn(run)} view={{ start: 0, end: run.seconds }} />
          {withTotals && <Totals {...contentsOf([run])} />}
        </>
      ) : fault ? (
        <p className="help">{fault}</p>
      ) : (
        <Loading text="Summing it up…" />
      )}
    </section>
  );
}
