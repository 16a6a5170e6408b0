import { Code, Copy, FileCode, FileJson, Sigma, Table2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { InputError } from '../../../core/base/errors';
import { safeFileName } from '../../../core/formats/file-name';
import { PAGE_RUNTIME } from '../../../core/recognition/page';
import { modelSnippet } from '../../../core/recognition/snippet';
import type { ModelEntry } from '../../../platform/storage/entries';
import { Sheet } from '../basic/Sheet';
import { saveFile, saveWhenMade } from '../../stores/files';
import { inTeachingWorker } from '../../stores/knowledge';
import { useLibrary } from '../../stores/library';
import { attempt, notify } from '../../stores/notices';
import { inTrainingWorker } from '../../stores/training';
import './code.css';

async function savePage(id: string): Promise<void> {
  const response = await fetch(`./${PAGE_RUNTIME}`).catch(() => undefined);
  if (!response?.ok)
    throw new InputError('The page’s code could not be fetched. Go back in range, and try again.');
  const runtime = await response.text();
  await saveFile((api) => api.exportPage(id, runtime));
}

const saveModel = (id: string) => saveFile((api) => api.exportModel(id));

async function saveHmm(id: string): Promise<void> {
  const { file, warnings } = await inTeachingWorker((api) => api.hmmlearn(id));
  await saveWhenMade(file);
  for (const text of warnings) notify({ text, lasting: true });
}

/** Of the trials that it was trained on, or of all the library's for a model that came without any. */
function saveWindows(id: string, { plan }: ModelEntry): Promise<void> {
  const trials = useLibrary.getState().recordings.flatMap((entry) => (entry.role === 'run' ? [] : entry.id));
  const own = plan?.recordingIds.filter((other) => trials.includes(other)) ?? [];
  return saveWhenMade(inTrainingWorker('report', (api) => api.embedding(id, own.length > 0 ? own : trials)));
}

function Way(props: { icon: ReactNode; title: string; help: string; onClick(): void }) {
  return (
    <button className="row" onClick={props.onClick}>
      {props.icon}
      <span className="row-text">
        {props.title}
        <span className="help">{props.help}</span>
      </span>
    </button>
  );
}

function Snippet({ name }: { name: string }) {
  const code = modelSnippet(`${safeFileName(name)}.json`);
  const [copied, setCopied] = useState(false);
  return (
    <>
      <p className="muted">
        Export the model file, put it beside your page, and install the kinemark package.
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
    </>
  );
}

interface Props {
  model: { id: string; name: string };
  /** The entry that it is, or that it adds to. */
  source?: ModelEntry;
  onClose(): void;
}

export function ExportModel({ model, source, onClose }: Props) {
  const [showsCode, setShowsCode] = useState(false);
  const save = (saving: (id: string) => Promise<void>) => () => (onClose(), attempt(() => saving(model.id)));
  return (
    <Sheet title={showsCode ? 'Code for your project' : 'Export'} onClose={onClose}>
      {showsCode ? (
        <Snippet name={model.name} />
      ) : (
        <div className="rows">
          <Way
            icon={<FileJson aria-hidden />}
            title="Model file"
            help="For another phone, the command line or the library"
            onClick={save(saveModel)}
          />
          <Way
            icon={<FileCode aria-hidden />}
            title="A page that is ready"
            help="One file for any HTTPS host. Edit its onLabel to act on each label."
            onClick={save(savePage)}
          />
          <Way
            icon={<Code aria-hidden />}
            title="Code for your project"
            help="A snippet for a page with a bundler"
            onClick={() => setShowsCode(true)}
          />
          {source?.recipe.endsWith('-hmm') && (
            <>
              <Way
                icon={<Sigma aria-hidden />}
                title="Parameters for Python"
                help="Under the names that hmmlearn gives them"
                onClick={save(saveHmm)}
              />
              <Way
                icon={<Table2 aria-hidden />}
                title="Its view of your trials"
                help="A CSV with a row for each window, for those parameters to decode"
                onClick={save((id) => saveWindows(id, source))}
              />
            </>
          )}
        </div>
      )}
    </Sheet>
  );
}
