import { CalendarCheck, Trash2 } from 'lucide-react';
import { counted } from '../../../core/base/wording';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { dateAndTime, duration } from '../../format';
import { remove } from '../../stores/library';
import { keepRun } from '../../stores/spool';
import { Loading } from '../basic/feedback';
import { useSteady } from '../basic/taps';
import { Strip } from '../plots/Strip';
import { Badges } from '../recordings/Badges';
import { segmentsOf, startOf, useDecoding } from './runs';
import { Totals } from './Totals';

/** Sums up the latest of the runs that wait, and asks whether to keep it. The answers come first, so that they stay put. */
export default function RunOffer({ runs }: { runs: RecordingEntry[] }) {
  const [run, ...earlier] = runs;
  const fault = useSteady(useDecoding([run]).get(run.id));
  const discardAll = () =>
    remove(
      runs.map(({ id }) => id),
      counted(runs.length, 'run'),
    );
  return (
    <section className="card" aria-label="Run summary">
      <div>
        <h2 className="offer-title">Keep this run?</h2>
        <p className="name-with-badges wrapping muted">
          {dateAndTime(startOf(run))} · {duration(run.seconds)}
          <Badges entry={run} />
        </p>
      </div>
      <div className="actions">
        <button className="button primary" onClick={() => keepRun(run.id)}>
          <CalendarCheck aria-hidden />
          Keep it
        </button>
        <button className="button" onClick={() => remove([run.id], 'the run')}>
          <Trash2 aria-hidden />
          Discard
        </button>
      </div>
      {earlier.length > 0 && (
        <div className="card-head">
          <p className="help">Also waiting: {counted(earlier.length, 'earlier run')}.</p>
          <button className="link" onClick={discardAll}>
            Discard all
          </button>
        </div>
      )}
      {run.decoding ? (
        <>
          <Strip title="Segments" spans={segmentsOf(run)} view={{ start: 0, end: run.seconds }} />
          <Totals runs={[run]} />
        </>
      ) : fault ? (
        <p className="help">{fault}</p>
      ) : (
        <Loading text="Summing it up…" />
      )}
    </section>
  );
}
