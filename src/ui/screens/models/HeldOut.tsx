import { Lightbulb } from 'lucide-react';
import { counted, percent } from '../../../core/base/wording';
import type { Figure } from '../../../core/charts/figure';
import type { Evaluation } from '../../../core/evaluation/evaluation';
import { methodOf } from '../../../core/evaluation/report/tables';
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
import { capitalised, dateAndTime, grouped } from '../../format';
import { cancelTraining, scoreModel, useTraining } from '../../stores/training';
import { useSetup } from '../../stores/training-choices';
import { Table } from './Table';
import type { Scorings } from './useScorings';
import { Findings, Verdicts } from './Verdicts';

const UNSEEN = {
  trial: 'trials that it had not seen',
  subject: 'people that it had not seen',
  time: 'the end of each recording',
  window: 'windows held out at random',
  test: 'your test set',
};

function Headline({ scores: { evaluation, recordingIds } }: { scores: Scores }) {
  const { windows, trials, live, findings } = evaluation;
  const unit = recipeInfo(evaluation.recipe).capture === 'burst' ? 'gesture' : 'window';
  const cautions = evaluation.warnings.filter(
    (warning) => !findings.some(({ message }) => message === warning),
  );
  return (
    <section className="card headline-card" aria-label="Held-out accuracy">
      <div className="headline" role="status">
        <strong data-testid="accuracy">{percent(windows.accuracy)}</strong>
        <p>
          of {unit}s right, on {UNSEEN[evaluation.split]}
          <span className="help">
            95% interval {percent(windows.interval[0])} to {percent(windows.interval[1])}, from{' '}
            {counted(windows.count, unit)}.{' '}
            {`Scored on ${methodOf(evaluation)}, ${evaluation.split === 'test' ? 'after learning from' : 'over'} ${counted(recordingIds.length, 'recording')}.`}
          </span>
        </p>
      </div>
      <Terms text="Held out, folds, windows, trials, interval, live, unknown" beside />
      <Stats
        items={[
          [
            'Trials right',
            `${grouped(Math.round(trials.accuracy * trials.count))} of ${grouped(trials.count)}`,
          ],
          ['Right live', percent(live.accuracy)],
          ['Called unknown', percent(windows.unknownShare)],
        ]}
      />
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
      <Table title="Accuracy for each subject" columns={['Subject', 'Right', 'Windows']} rows={rows} />
    )
  );
}

function Measures({
  evaluation: { split, perLabel, perSubject, windows, trials },
}: {
  evaluation: Evaluation;
}) {
  return (
    <>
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
      <Terms text="Sensitivity, specificity, precision, macro F1, interval, windows, unknown" />
      {split !== 'subject' && <EachSubject perSubject={perSubject} />}
    </>
  );
}

function ScoreAgain({ model }: { model: ModelEntry }) {
  const setup = useSetup();
  const score = () => {
    scrollTo(0, 0);
    void scoreModel(model, setup.method);
  };
  return (
    <>
      <MethodFields {...setup} />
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
              {capitalised(methodOf(scores.evaluation))}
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
    caption: `Scored on ${methodOf(evaluation)}.`,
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

function Stored(props: Props) {
  const { model, scorings } = props;
  if (scorings.fault) return <Callout tone="fault">{scorings.fault}</Callout>;
  if (!scorings.all) return <Loading />;
  if (scorings.shown) return <Results {...props} scores={scorings.shown} />;
  return (
    <Card title="See how it does on held-out data">
      <ScoreAgain model={model} />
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
      {fault && (
        <Callout tone="warning" title="It could not be tested">
          {fault}
        </Callout>
      )}
      <Stored {...props} />
    </>
  );
}
