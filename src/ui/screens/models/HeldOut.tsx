import { FileChartColumn, Lightbulb } from 'lucide-react';
import { useCallback } from 'react';
import { counted } from '../../../core/base/wording';
import type { Evaluation } from '../../../core/evaluation/evaluation';
import { recipeInfo } from '../../../core/recipes/catalog';
import type { ModelEntry, Scores } from '../../../platform/storage/entries';
import { loadScores } from '../../../platform/storage/models';
import { Disclosure } from '../../components/basic/Disclosure';
import { Callout, Loading } from '../../components/basic/feedback';
import { Stats } from '../../components/basic/pairs';
import { Card } from '../../components/basic/Screen';
import { useLoaded } from '../../components/basic/useLoaded';
import Charts from '../../components/plots/Charts';
import { ActivityBars, ActivityName } from '../../components/recordings/activity';
import { JobProgress } from '../../components/training/JobProgress';
import { MethodFields } from '../../components/training/MethodFields';
import { flooredPercent } from '../../format';
import { saveFile } from '../../stores/files';
import { attempt } from '../../stores/notices';
import { cancelTraining, scoreModel, useTraining } from '../../stores/training';
import { useSetup } from '../../stores/training-choices';
import { Table } from './Table';
import { Findings, Verdicts } from './Verdicts';

const UNSEEN = {
  trial: 'trials that it had not seen',
  subject: 'people that it had not seen',
  time: 'the end of each recording',
  window: 'windows held out at random',
  test: 'your test set',
};

function Headline({ evaluation }: { evaluation: Evaluation }) {
  const { windows, trials, live, findings } = evaluation;
  const unit = recipeInfo(evaluation.recipe).capture === 'burst' ? 'gesture' : 'window';
  const cautions = evaluation.warnings.filter(
    (warning) => !findings.some(({ message }) => message === warning),
  );
  return (
    <section className="card" aria-label="Held-out accuracy">
      <div className="headline" role="status">
        <strong data-testid="accuracy">{flooredPercent(windows.accuracy, 1)}</strong>
        <p>
          of {unit}s right, on {UNSEEN[evaluation.split]}
          <span className="help">
            95% interval {flooredPercent(windows.interval[0])} to {flooredPercent(windows.interval[1])}, from{' '}
            {counted(windows.count, unit)}
          </span>
        </p>
      </div>
      <Stats
        items={[
          ['Trials right', `${Math.round(trials.accuracy * trials.count)} of ${trials.count}`],
          ['Right live', flooredPercent(live.accuracy)],
          ['Called unknown', flooredPercent(windows.unknownShare)],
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

function Measures({ evaluation: { perLabel, perSubject, windows, trials } }: { evaluation: Evaluation }) {
  const subjects = Object.entries(perSubject);
  return (
    <>
      <Table
        title="Measures for each activity"
        columns={['Activity', 'Sensitivity', 'Specificity', 'Precision', 'F1', 'Windows']}
        rows={Object.entries(perLabel).map(([label, { sensitivity, specificity, precision, f1, count }]) => [
          <ActivityName key={label} label={label} />,
          ...[sensitivity, specificity, precision, f1].map((share) => flooredPercent(share, 1)),
          count,
        ])}
      />
      <p className="help">
        Macro F1 is {flooredPercent(windows.macroF1, 1)}. The 95% interval by trial is{' '}
        {flooredPercent(trials.interval[0])} to {flooredPercent(trials.interval[1])}, and{' '}
        {flooredPercent(trials.majorityAccuracy)} of trials are right by their commonest window. Unknown
        counts as wrong throughout.
      </p>
      {subjects.length > 0 && (
        <Table
          title="Accuracy for each subject"
          columns={['Subject', 'Right', 'Windows']}
          rows={subjects.map(([subject, { accuracy, count }]) => [
            subject,
            flooredPercent(accuracy, 1),
            count,
          ])}
        />
      )}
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

function Results({ model, scores }: { model: ModelEntry; scores: Scores }) {
  const { evaluation } = scores;
  const bars = Object.entries(evaluation.perLabel)
    .filter(([, { count }]) => count > 0)
    .map(([label, { sensitivity }]) => ({ label, share: sensitivity, value: flooredPercent(sensitivity) }));
  return (
    <>
      <div className="columns">
        <div className="stack">
          <Headline evaluation={evaluation} />
          <Verdicts scores={scores} />
        </div>
        <Card title="Right for each activity">
          <ActivityBars title="Right for each activity" bars={bars} />
          <Charts figures={evaluation.figures.slice(0, 1)} />
        </Card>
      </div>
      <Findings scores={scores} />
      <Card>
        <Disclosure title="More charts">
          <Charts figures={evaluation.figures.slice(1)} />
        </Disclosure>
        <Disclosure title="All the measures">
          <Measures evaluation={evaluation} />
        </Disclosure>
        <Disclosure title="Test it another way">
          <ScoreAgain model={model} />
        </Disclosure>
        <div className="actions">
          <button
            className="button small"
            onClick={() => attempt(() => saveFile((api) => api.exportReport(model.id)))}
          >
            <FileChartColumn aria-hidden />
            Export the report
          </button>
        </div>
      </Card>
    </>
  );
}

function Stored({ model }: { model: ModelEntry }) {
  const { id } = model;
  const { value: scores, fault } = useLoaded(useCallback(async () => (await loadScores(id)) ?? null, [id]));
  if (fault) return <Callout tone="fault">{fault}</Callout>;
  if (scores === undefined) return <Loading />;
  if (scores) return <Results model={model} scores={scores} />;
  return (
    <Card title="See how it does on held-out data">
      <ScoreAgain model={model} />
    </Card>
  );
}

/** How a model's recipe does on data that it was not trained on. */
export function HeldOut({ model }: { model: ModelEntry }) {
  const scoring = useTraining(({ job }) => job?.task === model.id);
  const fault = useTraining((training) =>
    training.fault?.task === model.id ? training.fault.message : null,
  );
  if (scoring) {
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
      <Stored model={model} />
    </>
  );
}
