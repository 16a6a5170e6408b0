import { useEffect } from 'react';
import { Link } from 'wouter';
import { useSteady } from '../../components/basic/taps';
import { useNow } from '../../components/runs/useNow';
import { contentsOf, daysFrom, startOf } from '../../components/runs/runs';
import { RunSummary } from '../../components/runs/RunSummary';
import { Totals } from '../../components/runs/Totals';
import { useLabelling, useRuns, useWaitingRuns } from '../../components/runs/useRuns';
import { useJustKept } from '../../stores/spool';

/** The run that has just ended, and the day so far. */
export default function Today() {
  const runs = useSteady(useRuns());
  const waiting = useSteady(useWaitingRuns());
  const justKept = useSteady(useJustKept(({ id }) => id));
  const today = daysFrom(useNow());
  useLabelling(runs);
  const ended = waiting.length > 0 ? waiting : runs.filter(({ id }) => id === justKept);
  const contents = contentsOf(runs, today);
  // The totals of the day's first run are the day's.
  const isFirst =
    waiting.length === 0 && runs.every((run) => ended.includes(run) === startOf(run) >= 1000 * today.start);
  useEffect(() => () => useJustKept.setState({ id: undefined }), []);
  return (
    <>
      {ended.length > 0 && <RunSummary runs={ended} withTotals={!isFirst} />}
      {runs.length > 0 && (
        <section className="card" aria-label="Today">
          <div className="card-head">
            <h2 className="offer-title">Today</h2>
            <Link href="/timeline" className="link">
              This week
            </Link>
          </div>
          {contents.stretches.length > 0 ? (
            <Totals {...contents} />
          ) : (
            <p className="muted">Nothing yet. Tap Start, and move.</p>
          )}
        </section>
      )}
    </>
  );
}
