import { CircleCheck, CircleX } from 'lucide-react';
import { Link } from 'wouter';
import { percent } from '../../../core/base/wording';
import { baseName } from '../../../core/formats/file-name';
import type { Scores } from '../../../platform/storage/entries';
import { Disclosure } from '../../components/basic/Disclosure';
import { Callout } from '../../components/basic/feedback';
import { Paged } from '../../components/basic/Paged';
import { Card } from '../../components/basic/Screen';
import { capitalised } from '../../format';
import { useLibrary } from '../../stores/library';

const MOST_LINKS = 4;

/** How each recording fared while it was held out, the worst first. Each opens its recording. */
export function Verdicts({ scores: { evaluation, recordingIds, testIds } }: { scores: Scores }) {
  const ids = evaluation.split === 'test' ? testIds : recordingIds;
  const verdicts = evaluation.verdicts.toSorted(
    (a, b) => Number(a.right) - Number(b.right) || a.accuracy - b.accuracy,
  );
  const wrong = verdicts.filter(({ right }) => !right).length;
  return (
    <Card>
      <Disclosure title="Each recording" aside={wrong > 0 ? `${wrong} wrong` : 'All right'}>
        <div className="rows">
          <Paged items={verdicts} pageSize={8}>
            {({ recording, name, truth, predicted, accuracy, right }, i) => (
              <Link key={i} href={`/library/${ids[recording]}`} className="row">
                {right ? (
                  <CircleCheck className="right" role="img" aria-label="Right" />
                ) : (
                  <CircleX className="wrong" role="img" aria-label="Wrong" />
                )}
                <span className="row-text">
                  {baseName(name)}
                  <span className="help">
                    {capitalised(truth) + (right ? '' : `, taken for ${predicted}`)}
                  </span>
                </span>
                <span className="bar-value">{percent(accuracy)}</span>
              </Link>
            )}
          </Paged>
        </div>
      </Disclosure>
    </Card>
  );
}

export function Findings({ scores: { evaluation, recordingIds, testIds } }: { scores: Scores }) {
  const recordings = useLibrary((library) => library.recordings);
  if (evaluation.findings.length === 0) return null;
  const ids = [...recordingIds, ...testIds];
  const entriesAt = (places: number[]) =>
    places.slice(0, MOST_LINKS).flatMap((place) => recordings.find(({ id }) => id === ids[place]) ?? []);
  return (
    <Card title="Worth a look in the data">
      <Paged items={evaluation.findings} pageSize={3}>
        {(finding, i) => (
          <Callout key={i} tone="warning">
            {finding.message}
            <div className="actions">
              {entriesAt(finding.recordings).map(({ id, name }) => (
                <Link key={id} href={`/library/${id}`} className="link clipped">
                  Open {name}
                </Link>
              ))}
            </div>
          </Callout>
        )}
      </Paged>
    </Card>
  );
}
