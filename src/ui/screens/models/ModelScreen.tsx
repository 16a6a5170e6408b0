import {
  Circle,
  CircleCheck,
  Code,
  Copy,
  FileChartColumn,
  FileCode,
  Pencil,
  Play,
  Share,
  Trash2,
} from 'lucide-react';
import { useCallback, useState } from 'react';
import { useLocation } from 'wouter';
import { InputError } from '../../../core/base/errors';
import { counted } from '../../../core/base/wording';
import { safeFileName } from '../../../core/formats/file-name';
import type { Model } from '../../../core/model/model';
import { recipeInfo } from '../../../core/recipes/catalog';
import { PAGE_RUNTIME } from '../../../core/recognition/page';
import { modelSnippet } from '../../../core/recognition/snippet';
import type { ModelEntry } from '../../../platform/storage/entries';
import { libraryWorker } from '../../../worker/client';
import { Disclosure } from '../../components/basic/Disclosure';
import { Callout } from '../../components/basic/feedback';
import { Missing } from '../../components/basic/Missing';
import { NameSheet } from '../../components/basic/NameSheet';
import { Facts } from '../../components/basic/pairs';
import { Card, Screen } from '../../components/basic/Screen';
import { Sheet } from '../../components/basic/Sheet';
import { useLoaded } from '../../components/basic/useLoaded';
import Charts from '../../components/plots/Charts';
import { ActivityList } from '../../components/recordings/activity';
import { MadeUpWarning } from '../../components/training/MadeUpWarning';
import { grouped } from '../../format';
import { saveFile } from '../../stores/files';
import { editModel, remove, STARTER, useActiveModel, useLibrary } from '../../stores/library';
import { startLive } from '../../stores/live';
import { attempt } from '../../stores/notices';
import { prefer } from '../../stores/preferences';
import { describeModel } from './describe';
import { HeldOut } from './HeldOut';
import { useScorings } from './useScorings';
import './models.css';

const BACK = { to: '/models', title: 'Models' };

async function savePage(id: string): Promise<void> {
  const response = await fetch(`./${PAGE_RUNTIME}`).catch(() => undefined);
  if (!response?.ok)
    throw new InputError('The page’s code could not be fetched. Go back in range, and try again.');
  const runtime = await response.text();
  await saveFile((api) => api.exportPage(id, runtime));
}

function Snippet({ id, name, onClose }: { id: string; name: string; onClose(): void }) {
  const code = modelSnippet(`${safeFileName(name)}.json`);
  const [copied, setCopied] = useState(false);
  return (
    <Sheet title="Use it in your own page" onClose={onClose}>
      <h3>A page that is ready</h3>
      <p className="muted">
        One file with the model in it, for any HTTPS host. Edit its function onLabel to act on each label.
      </p>
      <button className="button primary" onClick={() => (onClose(), attempt(() => savePage(id)))}>
        <FileCode aria-hidden />
        Save as a page
      </button>
      <h3>Code for a project with a bundler</h3>
      <p className="muted">
        Export the model, put its file beside your page, and install the kinemark package.
      </p>
      <pre className="code">{code}</pre>
      {navigator.clipboard && (
        <button
          className="button"
          onClick={() => attempt(() => navigator.clipboard.writeText(code).then(() => setCopied(true)))}
        >
          <Copy aria-hidden />
          <span role="status">{copied ? 'Copied' : 'Copy'}</span>
        </button>
      )}
    </Sheet>
  );
}

type Training = { value?: Model['training'] & Pick<Model, 'settings'>; fault?: string };

function About({ model: { labels, recipe }, value: training, fault }: { model: ModelEntry } & Training) {
  return (
    <Card title="What it knows" aside={training && `from ${counted(training.recordings, 'recording')}`}>
      <ActivityList labels={labels} />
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
              ...recipeInfo(recipe).settings.map(({ key, title }): [string, string] => [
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
  const training = useLoaded(useCallback(() => libraryWorker.call((api) => api.training(id)), [id]));
  const [sheet, setSheet] = useState<'name' | 'snippet' | null>(null);
  const [, navigate] = useLocation();
  const scoredAt = scorings.shown?.scoredAt;
  const close = () => setSheet(null);
  const goLive = () => {
    prefer({ modelId: id });
    navigate('/');
    void startLive();
  };
  const deleteIt = () => {
    navigate(BACK.to);
    remove([id], `“${model.name}”`);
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
        <button aria-pressed={inUse} onClick={() => prefer({ modelId: id })}>
          {inUse ? <CircleCheck aria-hidden /> : <Circle aria-hidden />}
          {inUse ? 'In use' : 'Use'}
        </button>
        <button onClick={() => attempt(() => saveFile((api) => api.exportModel(id)))}>
          <Share aria-hidden />
          Export
        </button>
        {model.plan && (
          <button
            aria-label="Export the report"
            disabled={scoredAt === undefined}
            onClick={() => attempt(() => saveFile((api) => api.exportReport(id, scoredAt ?? 0)))}
          >
            <FileChartColumn aria-hidden />
            Report
          </button>
        )}
        <button onClick={() => setSheet('snippet')}>
          <Code aria-hidden />
          Snippet
        </button>
      </div>
      {model.plan && <MadeUpWarning plan={model.plan} />}
      {model.plan && <HeldOut model={model} scorings={scorings} ofModel={training.value?.figures ?? []} />}
      <About model={model} {...training} />
      {sheet === 'snippet' && <Snippet id={id} name={model.name} onClose={close} />}
      {sheet === 'name' && (
        <NameSheet
          title="Rename"
          initial={model.name}
          confirm="Save"
          onName={(name) => editModel(id, { name })}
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
