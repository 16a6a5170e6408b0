import { useState } from 'react';
import { counted, percent } from '../../../core/base/wording';
import type { Evaluation } from '../../../core/evaluation/evaluation';
import { groupBy } from '../../../core/math/arrays';
import type { ModelEntry, RecordingEntry } from '../../../platform/storage/entries';
import { isCancelled } from '../../../worker/connection';
import { Select } from '../../components/basic/controls';
import { Callout, ProgressBar } from '../../components/basic/feedback';
import { Card } from '../../components/basic/Screen';
import { alphabetically, capitalised, messageOf } from '../../format';
import { useLibrary } from '../../stores/library';
import { cancelTraining, inTrainingWorker, stampsOf, useTraining } from '../../stores/training';
import { trialsRight } from './describe';
import { Table } from './Table';

const TASK = 'checking';

/** The recordings that a model has learned from, itself or by way of its base. */
function learnedBy({ plan }: ModelEntry, models: readonly ModelEntry[]): string[] {
  const others = models.filter(({ id }) => id !== plan?.baseId);
  const base = models.find(({ id }) => id === plan?.baseId);
  return [...(plan?.recordingIds ?? []), ...(base ? learnedBy(base, others) : [])];
}

/** What there is to check on: all of them, and each narrower choice. */
function groupsOf(entries: RecordingEntry[]): Map<string, RecordingEntry[]> {
  const by = (nameOf: (entry: RecordingEntry) => string | null | undefined | false) =>
    [...groupBy(entries, nameOf)]
      .filter(
        (group): group is [string, RecordingEntry[]] => Boolean(group[0]) && group[1].length < entries.length,
      )
      .sort(([a], [b]) => alphabetically(a, b));
  return new Map([
    ['All that it has not learned from', entries],
    ...by(({ role }) => role === 'test' && 'The test set'),
    ...by(({ origin }) => origin.study && `Study: ${origin.study}`),
    ...by(({ subject }) => subject && `Person: ${subject}`),
  ]);
}

function Result({ evaluation }: { evaluation: Evaluation }) {
  const { windows, trials, minutes = [], warnings } = evaluation;
  return (
    <>
      <p role="status">
        <strong>
          {trialsRight(evaluation)} {trials.count === 1 ? 'recording' : 'recordings'} right
        </strong>
        <span className="help">
          {percent(windows.accuracy)} of {counted(windows.count, 'window')} right. Unknown counts as wrong.
        </span>
      </p>
      {[...groupBy(minutes, ({ subject }) => subject ?? 'Not named')].map(([person, rows]) => (
        <Table
          key={person}
          title={`Minutes of each activity: ${person}`}
          columns={[person, 'True minutes', 'By the model']}
          rows={rows.map((row) => [
            capitalised(row.label),
            row.trueMinutes.toFixed(1),
            row.predictedMinutes.toFixed(1),
          ])}
        />
      ))}
      {warnings.slice(0, 8).map((warning) => (
        <Callout key={warning}>{warning}</Callout>
      ))}
      {warnings.length > 8 && <p className="help">And {counted(warnings.length - 8, 'more caution')}.</p>}
    </>
  );
}

/** Scores a model as it is. `shown` is the model with whatever has been taught to it. */
export function Check({ model, shown }: { model: ModelEntry; shown: { id: string; trialIds: string[] } }) {
  const { recordings, models } = useLibrary();
  const job = useTraining((training) => training.job);
  const [chosen, setChosen] = useState('');
  const [outcome, setOutcome] = useState<{ of: string; evaluation?: Evaluation; fault?: string }>();
  const learned = new Set([...learnedBy(model, models), ...shown.trialIds]);
  const fresh = recordings.filter(
    ({ id, role, status, spans }) =>
      role !== 'run' && status !== 'recording' && spans.length > 0 && !learned.has(id),
  );
  const groups = groupsOf(fresh);
  const name = groups.has(chosen) ? chosen : [...groups.keys()][0];
  const entries = groups.get(name)!;
  // A result is shown only for as long as it is about what is chosen.
  const of = [shown.id, model.changedAt, stampsOf(entries)].join(' ');
  const current = outcome?.of === of ? outcome : undefined;
  const check = () =>
    inTrainingWorker(TASK, (api, onProgress) =>
      api.checkModel(
        shown.id,
        entries.map(({ id }) => id),
        onProgress,
      ),
    ).then(
      (evaluation) => setOutcome({ of, evaluation }),
      (error: unknown) => isCancelled(error) || setOutcome({ of, fault: messageOf(error) }),
    );
  const checking = job?.task === TASK;
  return (
    <Card title="Check it">
      <p className="muted">
        {fresh.length > 0
          ? 'See how it labels your recordings, with no training.'
          : 'Record or import some that it has not learned from, to see how it labels them.'}
      </p>
      {groups.size > 1 && (
        <Select
          title="Check it on"
          value={name}
          options={[...groups.keys()].map((one) => [one, one] as const)}
          onChange={(one) => setChosen(String(one))}
        />
      )}
      {checking && <ProgressBar stage={job.progress.stage} share={job.progress.share} />}
      {fresh.length > 0 && !current?.evaluation && (
        <div className="actions">
          <button
            className="button small"
            disabled={job !== null && !checking}
            onClick={checking ? cancelTraining : check}
          >
            {checking ? 'Cancel' : `Check on ${counted(entries.length, 'recording')}`}
          </button>
        </div>
      )}
      {current?.fault && <Callout tone="fault">{current.fault}</Callout>}
      {current?.evaluation && <Result evaluation={current.evaluation} />}
    </Card>
  );
}
