import { Check, ChevronRight } from 'lucide-react';
import { useEffect, useRef, useState } from 'react';
import { Link } from 'wouter';
import { counted } from '../../../core/base/wording';
import { quantile } from '../../../core/math/statistics';
import { labelsOf } from '../../../core/recording/recording';
import { Loading } from '../../components/basic/feedback';
import { Paged } from '../../components/basic/Paged';
import { Card } from '../../components/basic/Screen';
import { ActivityIcon } from '../../components/recordings/activity';
import { useDoubts } from '../../components/recordings/useDoubts';
import { capitalised, listed } from '../../format';
import { concernsAbout, coverageOf, whoseIs, type Coverage } from './coverage';
import type { KnownStudy } from './saved';

function Grid({ labels, wanted, people }: Coverage) {
  const region = useRef<HTMLDivElement>(null);
  const [beyond, setBeyond] = useState<'nothing' | 'right' | 'left'>('nothing');
  const look = () => {
    const { scrollLeft = 0, clientWidth = 0, scrollWidth = 0 } = region.current ?? {};
    setBeyond(scrollLeft + clientWidth < scrollWidth - 1 ? 'right' : scrollLeft > 0 ? 'left' : 'nothing');
  };
  useEffect(() => {
    const observer = new ResizeObserver(look);
    for (const element of [region.current!, region.current!.firstElementChild!]) observer.observe(element);
    return () => observer.disconnect();
  }, []);
  return (
    <>
      {beyond !== 'nothing' && <p className="help">Scroll sideways to see all {labels.length} activities.</p>}
      <div
        ref={region}
        className="coverage"
        data-beyond={beyond}
        role="region"
        aria-label="Trials by person and activity"
        tabIndex={0}
        onScroll={look}
      >
        <table>
          <thead>
            <tr>
              <th scope="col">Person</th>
              {labels.map((label) => (
                <th key={label} scope="col">
                  {capitalised(label)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {people.map(({ subject, cells }) => (
              <tr key={subject}>
                <th scope="row">{subject}</th>
                {cells.map(({ count, doubtful }, column) => (
                  <td key={column}>
                    {count < wanted ? (
                      <span className="badge warning">
                        {count} of {wanted}
                      </span>
                    ) : (
                      <span>
                        {doubtful === 0 && <Check aria-hidden />}
                        {count}
                      </span>
                    )}
                    {doubtful > 0 && <span className="badge warning">{doubtful} doubtful</span>}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        </table>
      </div>
    </>
  );
}

/** Who has recorded what, with what is missing or doubtful. */
export function Participants({ study, trials }: KnownStudy) {
  const checked = useDoubts(
    trials,
    study?.seconds ??
      quantile(
        trials.map(({ seconds }) => seconds),
        0.5,
      ),
  );
  if (!checked) return <Loading text="Checking the trials…" />;
  const coverage = coverageOf(checked, study);
  const missing = coverage.people
    .flatMap(({ cells }) => cells)
    .reduce((sum, { count }) => sum + Math.max(coverage.wanted - count, 0), 0);
  const doubtful = checked.filter((trial) => concernsAbout(trial).length > 0);
  return (
    <>
      <Card
        title="Who has recorded what"
        aside={missing > 0 ? `${counted(missing, 'trial')} missing` : 'None missing'}
      >
        <Grid {...coverage} />
        {!study && (
          <p className="help">
            The most that anyone recorded is taken as the goal. For the study’s own, add its link under
            Studies.
          </p>
        )}
      </Card>
      {doubtful.length > 0 && (
        <Card title="Doubtful trials" aside={doubtful.length}>
          <div className="rows">
            <Paged items={doubtful}>
              {(trial) => (
                <Link key={trial.entry.id} href={`/library/${trial.entry.id}`} className="row">
                  <ActivityIcon label={labelsOf(trial.entry)[0] ?? ''} />
                  <span className="row-text">
                    {whoseIs(trial)}, {listed(labelsOf(trial.entry))}
                    <span className="help">{concernsAbout(trial).join(' · ')}</span>
                  </span>
                  <ChevronRight aria-hidden />
                </Link>
              )}
            </Paged>
          </div>
        </Card>
      )}
    </>
  );
}
