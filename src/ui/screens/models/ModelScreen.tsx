import { Circle, CircleCheck, FileChartColumn, Pencil, Play, Share, Trash2 } from 'lucide-react';
import { useCallback, useState } from 'react';
import { useLocation } from 'wouter';
import { counted } from '../../../core/base/wording';
import { recipeInfo } from '../../../core/recipes/catalog';
import type { ModelEntry } from '../../../platform/storage/entries';
import type { TrainingApi } from '../../../worker/training.worker';
import { Disclosure } from '../../components/basic/Disclosure';
import { Callout } from '../../components/basic/feedback';
import { Missing } from '../../components/basic/Missing';
import { NameSheet } from '../../components/basic/NameSheet';
import { Facts } from '../../components/basic/pairs';
import { Card, Screen } from '../../components/basic/Screen';
import { useLoaded } from '../../components/basic/useLoaded';
import Charts from '../../components/plots/Charts';
import { ActivityIcon, ActivityList } from '../../components/recordings/activity';
import { ExportModel } from '../../components/training/ExportModel';
import { MadeUpWarning } from '../../components/training/MadeUpWarning';
import { capitalised, duration, grouped, shownLabel } from '../../format';
import { saveWhenMade } from '../../stores/files';
import { inTeachingWorker, isVagueOnStanding, useKnowledge } from '../../stores/knowledge';
import { editModel, remove, STARTER, useActiveModel, useLibrary } from '../../stores/library';
import { startLive } from '../../stores/live';
import { attempt, reportFault } from '../../stores/notices';
import { chooseModel } from '../../stores/teaching';
import { Check } from './Check';
import { inTrainingWorker } from '../../stores/training';
import { describeModel } from './describe';
import { HeldOut } from './HeldOut';
import { useScorings } from './useScorings';
import './models.css';

const BACK = { to: '/models', title: 'Models' };

type Training = { value?: Awaited<ReturnType<TrainingApi['about']>>; fault?: string };

function Counted({ value: training }: Training) {
  if (!training?.cycles.length) return null;
  return (
    <Card title="What it will count">
      <div className="rows">
        {training.cycles.map(({ label, seconds }) => (
          <div key={label} className="row">
            <ActivityIcon label={label} />
            <span className="row-text">
              {capitalised(label)}
              <span className="help">Each repetition, of about {duration(seconds)}</span>
            </span>
          </div>
        ))}
      </div>
    </Card>
  );
}

function About({ model, value: training, fault }: { model: ModelEntry } & Training) {
  const labels = [...new Set([...model.labels, ...(training?.labels ?? [])])];
  const isVague = isVagueOnStanding({ base: model, labels });
  return (
    <Card title="What it knows" aside={training && `from ${counted(training.recordings, 'recording')}`}>
      <ActivityList labels={labels.map((label) => shownLabel(label, isVague))} />
      {fault && <Callout tone="fault">{fault}</Callout>}
      {training?.warnings.map((warning) => (
        <Callout key={warning} tone="warning">
          {warning}
        </Callout>
      ))}
      <Disclosure title="How it was trained">
        {training && (
          <Facts
            items={[
              ['Windows learned from', grouped(training.windows)],
              ...recipeInfo(model.recipe).settings.map(({ key, title }): [string, string] => [
                title,
                `${training.settings[key]}`,
              ]),
            ]}
          />
        )}
        {training && <Charts figures={training.figures} />}
      </Disclosure>
    </Card>
  );
}

function ModelPage({ model }: { model: ModelEntry }) {
  const { id } = model;
  const inUse = useActiveModel() === model;
  const scorings = useScorings(model);
  const activities = useKnowledge(({ known }) => known?.activities);
  // While it is in use, its page is that of the copy to which teaching adds.
  const shown = activities?.base?.id === id ? activities : { id, name: model.name, trialIds: [] };
  const training = useLoaded(useCallback(() => inTeachingWorker((api) => api.about(shown.id)), [shown.id]));
  const isScored = scorings.all?.length !== 0;
  const [sheet, setSheet] = useState<'name' | 'export' | null>(null);
  const [, navigate] = useLocation();
  const scoredAt = scorings.shown?.scoredAt;
  const close = () => setSheet(null);
  const goLive = () => {
    navigate('/');
    void startLive(chooseModel(model).catch(reportFault));
  };
  const deleteIt = () => {
    navigate(BACK.to);
    void remove([id], `“${model.name}”`);
  };
  const action = (
    <button className="button primary" onClick={goLive}>
      <Play aria-hidden />
      Try it live
    </button>
  );
  const tools = model !== STARTER && (
    <>
      <button className="button icon quiet" aria-label="Rename" onClick={() => setSheet('name')}>
        <Pencil aria-hidden />
      </button>
      <button className="button icon quiet danger" aria-label="Delete" onClick={deleteIt}>
        <Trash2 aria-hidden />
      </button>
    </>
  );
  return (
    <Screen title={model.name} subtitle={describeModel(model)} back={BACK} tools={tools} action={action}>
      <div className="toolbar">
        <button aria-pressed={inUse} onClick={() => attempt(() => chooseModel(model))}>
          {inUse ? <CircleCheck aria-hidden /> : <Circle aria-hidden />}
          {inUse ? 'In use' : 'Use'}
        </button>
        <button onClick={() => setSheet('export')}>
          <Share aria-hidden />
          Export
        </button>
        {model.plan && (
          <button
            aria-label="Export the report"
            disabled={scoredAt === undefined}
            onClick={() =>
              attempt(() =>
                saveWhenMade(inTrainingWorker('report', (api) => api.report(id, model.plan!, scoredAt ?? 0))),
              )
            }
          >
            <FileChartColumn aria-hidden />
            Report
          </button>
        )}
      </div>
      {model.learnedFromWithdrawn && (
        <Callout tone="warning" title="It learned from someone who has withdrawn">
          Their trials are gone, but not what it took from them. Train a new model, and delete this one.
        </Callout>
      )}
      <MadeUpWarning {...model} />
      {shown.trialIds.length > 0 && (
        <Callout>
          {`Live uses it with ${counted(shown.trialIds.length, 'taught trial')} added, and so does an export.${model.plan ? ' Its score is without them.' : ''}`}
        </Callout>
      )}
      {!isScored && <Counted {...training} />}
      {model.plan && <HeldOut model={model} scorings={scorings} ofModel={training.value?.figures ?? []} />}
      {isScored && <Counted {...training} />}
      <About model={model} {...training} />
      <Check model={model} shown={shown} />
      {sheet === 'export' && <ExportModel model={shown} source={model} onClose={close} />}
      {sheet === 'name' && (
        <NameSheet
          title="Rename"
          initial={model.name}
          confirm="Save"
          onName={(name) => editModel(id, { name }, `Renamed “${model.name}” to “${name}”.`)}
          onClose={close}
        />
      )}
    </Screen>
  );
}

export default function ModelScreen({ params: { id } }: { params: { id: string } }) {
  const model = useLibrary(({ models }) => [STARTER, ...models].find((other) => other.id === id));
  return model ? <ModelPage key={model.createdAt} model={model} /> : <Missing noun="model" back={BACK} />;
}
