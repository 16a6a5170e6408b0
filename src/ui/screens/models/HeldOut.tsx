import { Lightbulb } from 'lucide-react';
import { useState } from 'react';
import { counted, percent } from '../../../core/base/wording';
import type { Figure } from '../../../core/charts/figure';
import type { Evaluation } from '../../../core/evaluation/evaluation';
import { recipeInfo } from '../../../core/recipes/catalog';
import { heldOutFigures, type ModelEntry, type Scores } from '../../../platform/storage/entries';
import { Disclosure } from '../../components/basic/Disclosure';
import { Callout, Loading } from '../../components/basic/feedback';
import { Stats } from '../../components/basic/pairs';
import { Card } from '../../components/basic/Screen';
import { Terms } from '../../components/basic/Terms';
import Charts from '../../components/plots/Charts';
import { activityFigure } from '../../components/plots/figures';
import SaveChart from '../../components/plots/SaveChart';
import { ActivityBars, ActivityName } from '../../components/recordings/activity';
import { JobProgress } from '../../components/training/JobProgress';
import { MethodFields } from '../../components/training/MethodFields';
import { capitalised, dateAndTime } from '../../format';
import { cancelTraining, scoreModel, useTraining } from '../../stores/training';
import { useSetup, type MethodChoices } from '../../stores/training-choices';
import { plainMethodOf, trialsRight } from './describe';
import { Table } from './Table';
import type { Scorings } from './useScorings';
import { Findings, Verdicts } from './Verdicts';

const UNSEEN: Partial<Record<Evaluation['split'], string>> = {
  trial: 'on trials that it had not seen',
  subject: 'on people that it had not seen',
  time: 'on the end of each recording',
  test: 'on your test set',
};

function Headline({ scores: { evaluation, recordingIds } }: { scores: Scores }) {
  const { windows, trials, findings } = evaluation;
  const isFair = evaluation.split !== 'window';
  const unit = recipeInfo(evaluation.recipe).capture === 'burst' ? 'gesture' : 'window';
  const cautions = evaluation.warnings.filter(
    (warning) => !findings.some(({ message }) => message === warning),
  );
  return (
    <section className="card headline-card" aria-label="Held-out accuracy">
      <div className="headline" role="status">
        <strong>{isFair ? trialsRight(evaluation) : percent(windows.accuracy)}</strong>{' '}
        <p>
          {isFair
            ? `${trials.count === 1 ? 'trial' : 'trials'} right`
            : 'of random windows right, which flatters'}
          <span className="help">
            {isFair && `Tested ${UNSEEN[evaluation.split]}. `}
            <span data-testid="accuracy">{percent(windows.accuracy)}</span> of {unit}s right: 95% interval{' '}
            {percent(windows.interval[0])} to {percent(windows.interval[1])}, from{' '}
            {counted(windows.count, unit)}.{' '}
            {`Scored on ${plainMethodOf(evaluation)}, ${evaluation.split === 'test' ? 'after learning from' : 'over'} ${counted(recordingIds.length, 'recording')}.`}
          </span>
        </p>
      </div>
      <Terms text="Held out, folds, windows, trials, interval" beside />
      <p className="advice">
        <Lightbulb aria-hidden />
        {evaluation.advice}
      </p>
      {cautions.map((caution) => (
        <Callout key={caution} tone="warning">
          {caution}
        </Callout>
      ))}
    </section>
  );
}

function EachSubject({ perSubject }: Pick<Evaluation, 'perSubject'>) {
  const rows = Object.entries(perSubject).map(([subject, { accuracy, count }]) => [
    subject,
    percent(accuracy),
    count,
  ]);
  return (
    rows.length > 0 && (
      <Table title="Accuracy for each person" columns={['Person', 'Right', 'Windows']} rows={rows} />
    )
  );
}

function Measures({
  evaluation: { split, perLabel, perSubject, windows, trials, live },
}: {
  evaluation: Evaluation;
}) {
  return (
    <>
      <Stats
        items={[
          ['Right live', percent(live.accuracy)],
          ['Called unknown', percent(windows.unknownShare)],
        ]}
      />
      <Table
        title="Measures for each activity"
        columns={['Activity', 'Sensitivity', 'Specificity', 'Precision', 'F1', 'Windows']}
        rows={Object.entries(perLabel).map(([label, { sensitivity, specificity, precision, f1, count }]) => [
          <ActivityName key={label} label={label} />,
          ...[sensitivity, specificity, precision, f1].map((share) => percent(share)),
          count,
        ])}
      />
      <p className="help">
        Macro F1 is {percent(windows.macroF1)}. The 95% interval by trial is {percent(trials.interval[0])} to{' '}
        {percent(trials.interval[1])}, and {percent(trials.majorityAccuracy)} of trials are right by their
        commonest window. Unknown counts as wrong throughout.
      </p>
      <Terms text="Sensitivity, specificity, precision, macro F1, interval, windows, live, unknown" />
      {split !== 'subject' && <EachSubject perSubject={perSubject} />}
    </>
  );
}

function ScoreAgain({ model }: { model: ModelEntry }) {
  const [method, setMethod] = useState<MethodChoices>({ split: null, folds: 0 });
  const setup = useSetup(method);
  const score = () => {
    scrollTo(0, 0);
    void scoreModel(model, setup.method);
  };
  return (
    <>
      <MethodFields {...setup} onChange={(change) => setMethod({ ...method, ...change })} />
      <div className="actions">
        <button className="button small" onClick={score}>
          Score it
        </button>
      </div>
    </>
  );
}

function History({ all = [], shown, show }: Scorings) {
  if (all.length < 2) return null;
  return (
    <Card title="Every test of this model">
      <div className="rows" role="radiogroup" aria-label="Test to show">
        {all.map((scores) => (
          <label key={scores.scoredAt} className="row">
            <input type="radio" name="scoring" checked={scores === shown} onChange={() => show(scores)} />
            <span className="row-text">
              {capitalised(plainMethodOf(scores.evaluation))}
              <span className="help">{dateAndTime(scores.scoredAt)}</span>
            </span>
            <span className="bar-value">{percent(scores.evaluation.windows.accuracy)}</span>
          </label>
        ))}
      </div>
    </Card>
  );
}

interface Props {
  model: ModelEntry;
  scorings: Scorings;
  /** The model's own charts, which are shown elsewhere. */
  ofModel: readonly Figure[];
}

function Results({ model, scorings, ofModel, scores }: Props & { scores: Scores }) {
  const { evaluation } = scores;
  const figures = heldOutFigures(scores, ofModel);
  const bars = Object.entries(evaluation.perLabel)
    .filter(([, { count }]) => count > 0)
    .map(([label, { sensitivity }]) => ({ label, share: sensitivity, value: percent(sensitivity) }));
  const names = {
    id: 'right-by-activity',
    title: 'Right for each activity',
    caption: `Scored on ${plainMethodOf(evaluation)}.`,
  };
  return (
    <>
      <div className="columns">
        <div className="stack">
          <History {...scorings} />
          <Headline scores={scores} />
          {evaluation.split === 'subject' && (
            <Card title="Right for each person">
              <EachSubject perSubject={evaluation.perSubject} />
            </Card>
          )}
          <Verdicts scores={scores} />
        </div>
        <Card title="Right for each activity">
          <ActivityBars title="Right for each activity" bars={bars} />
          <SaveChart
            of={names.title}
            figures={() => [
              activityFigure(
                names,
                '%',
                bars.map(({ label, share }) => [label, 100 * share]),
              ),
            ]}
          />
          <Charts figures={figures.slice(0, 1)} />
        </Card>
      </div>
      <Findings scores={scores} />
      <Card>
        <Disclosure title="More charts">
          <Charts figures={figures.slice(1)} />
        </Disclosure>
        <Disclosure title="All the measures">
          <Measures evaluation={evaluation} />
        </Disclosure>
        <Disclosure title="Test it another way">
          <ScoreAgain model={model} />
        </Disclosure>
      </Card>
    </>
  );
}

function Stored({ fault, ...props }: Props & { fault: string | null }) {
  const { model, scorings } = props;
  if (scorings.fault) return <Callout tone="fault">{scorings.fault}</Callout>;
  if (!scorings.all) return <Loading />;
  if (scorings.shown) return <Results {...props} scores={scorings.shown} />;
  return (
    <Card title="No score yet">
      <p className="muted">
        {fault ?? 'A score takes trials that the model has not learned from: two or more of each activity.'}
      </p>
      <Disclosure title="Test it">
        <ScoreAgain model={model} />
      </Disclosure>
    </Card>
  );
}

/** How a model's recipe does on data that it was not trained on. */
export function HeldOut(props: Props) {
  const { model, scorings } = props;
  const fault = useTraining((training) =>
    training.fault?.task === model.id ? training.fault.message : null,
  );
  if (scorings.testing) {
    return (
      <JobProgress title="Trained. Now testing it on held-out data">
        <div className="actions">
          <button className="button small" onClick={cancelTraining}>
            Skip the test
          </button>
        </div>
      </JobProgress>
    );
  }
  return (
    <>
      {fault && scorings.shown && (
        <Callout tone="warning" title="That test could not be made">
          {fault}
        </Callout>
      )}
      <Stored {...props} fault={fault} />
    </>
  );
}
