import { ChevronRight, Columns3, Sparkles, Table2 } from 'lucide-react';
import { useEffect } from 'react';
import { Link } from 'wouter';
import { counted } from '../../../core/base/wording';
import { recipeInfo } from '../../../core/recipes/catalog';
import { isConnectionLost } from '../../../platform/storage/database';
import { trainingWorker } from '../../../worker/client';
import { toggled, Toggle } from '../../components/basic/controls';
import { Disclosure } from '../../components/basic/Disclosure';
import { Callout } from '../../components/basic/feedback';
import { Card, Screen } from '../../components/basic/Screen';
import { ActivityIcon } from '../../components/recordings/activity';
import { NoRecordings } from '../../components/recordings/NoRecordings';
import { StudyPicker } from '../../components/recordings/StudyPicker';
import { JobProgress } from '../../components/training/JobProgress';
import { MadeUpWarning } from '../../components/training/MadeUpWarning';
import { MethodFields } from '../../components/training/MethodFields';
import { capitalised, duration } from '../../format';
import { saveWhenMade } from '../../stores/files';
import { STARTER } from '../../stores/library';
import { attempt } from '../../stores/notices';
import { RELOAD } from '../../stores/reload';
import { cancelTraining, inTrainingWorker, trainAndScore, useTraining } from '../../stores/training';
import { useChoices, useSetup, type Setup } from '../../stores/training-choices';
import { RecipeChoice, RecipeSettings } from './recipe';

const BACK = { to: '/models', title: 'Models' };

function Ticked({ tallies, plan }: Setup) {
  return (
    <Card title="What it will learn" aside={counted(plan.recordingIds.length, 'recording')}>
      <div className="rows">
        {tallies.map(({ label, trials, seconds }) => (
          <label key={label} className="row">
            <ActivityIcon label={label} />
            <span className="row-text">
              {capitalised(label)}
              <span className="help">
                {counted(trials, 'trial')} · {duration(seconds)}
                {trials < 2 && ' · record one more to test it'}
              </span>
            </span>
            <input
              type="checkbox"
              checked={!plan.leftOut.includes(label)}
              onChange={() => useChoices.setState({ leftOut: toggled(plan.leftOut, label) })}
            />
          </label>
        ))}
      </div>
    </Card>
  );
}

function Options(setup: Setup) {
  const { plan } = setup;
  const recipe = recipeInfo(plan.recipe);
  const exportFeatures = () =>
    saveWhenMade(inTrainingWorker('features', (api, onProgress) => api.features(plan, onProgress)));
  return (
    <div className="stack">
      <Card>
        {recipe.adapts && (
          <Toggle
            title="Start from the starter"
            help={
              plan.baseId
                ? `Keeps its ${STARTER.labels.length} activities. Your trials adapt them, or add to them.`
                : 'Off: the model will know only what is ticked, and Live will use it.'
            }
            on={plan.baseId !== undefined}
            onChange={(fromStarter) => useChoices.setState({ fromStarter })}
          />
        )}
        <Disclosure title="Recipe" aside={recipe.title}>
          <RecipeChoice {...setup} />
        </Disclosure>
        <Disclosure title="Advanced settings" aside={Object.keys(plan.settings).length > 0 && 'Changed'}>
          {plan.baseId && <Callout>The starter has settings of its own. These hold only without it.</Callout>}
          <RecipeSettings key={recipe.name} recipe={recipe} settings={plan.settings} />
        </Disclosure>
        <Disclosure
          title="How it is tested"
          aside={
            setup.method.testIds.length > 0
              ? 'Test set'
              : `By ${setup.method.split?.replace('subject', 'person') ?? 'trial'}`
          }
        >
          <MethodFields {...setup} onChange={useChoices.setState} />
        </Disclosure>
      </Card>
      <div className="card rows">
        <Link href="/train/compare" className="row">
          <Columns3 aria-hidden />
          <span className="row-text">Compare recipes and windows</span>
          <ChevronRight aria-hidden />
        </Link>
        <button className="row" onClick={() => attempt(exportFeatures)}>
          <Table2 aria-hidden />
          <span className="row-text">Export the features as CSV</span>
        </button>
      </div>
    </div>
  );
}

export default function TrainScreen() {
  const setup = useSetup();
  const { job, fault } = useTraining();
  useEffect(() => trainingWorker.warmUp(), []);
  if (job) {
    const cancel = (
      <button className="button" onClick={cancelTraining}>
        Cancel
      </button>
    );
    return (
      <Screen title="Train" back={BACK} action={cancel}>
        <JobProgress />
      </Screen>
    );
  }
  const ready = setup.tallies.length > 0;
  const train = (
    <button className="button primary" onClick={() => void trainAndScore(setup.plan, setup.method)}>
      <Sparkles aria-hidden />
      Train
    </button>
  );
  return (
    <Screen title="Train" back={BACK} action={ready && train}>
      {fault?.task === 'training' && (
        <Callout
          tone="fault"
          title="No model was trained"
          action={isConnectionLost(fault.message) ? RELOAD : undefined}
        >
          {fault.message}
        </Callout>
      )}
      <StudyPicker />
      <MadeUpWarning plan={setup.plan} />
      {ready ? (
        <div className="columns">
          <Ticked {...setup} />
          <Options {...setup} />
        </div>
      ) : (
        <NoRecordings
          icon={Sparkles}
          title="Nothing to learn from yet"
          text="A model needs labelled recordings. Two short trials of each activity are enough to start."
        />
      )}
    </Screen>
  );
}
