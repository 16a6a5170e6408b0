import { Code, Copy, FileCode, FileJson } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { InputError } from '../../../core/base/errors';
import { safeFileName } from '../../../core/formats/file-name';
import { PAGE_RUNTIME } from '../../../core/recognition/page';
import { modelSnippet } from '../../../core/recognition/snippet';
import { Sheet } from '../basic/Sheet';
import { saveFile } from '../../stores/files';
import { attempt } from '../../stores/notices';
import './code.css';

async function savePage(id: string): Promise<void> {
  const response = await fetch(`./${PAGE_RUNTIME}`).catch(() => undefined);
  if (!response?.ok)
    throw new InputError('The page’s code could not be fetched. Go back in range, and try again.');
  const runtime = await response.text();
  await saveFile((api) => api.exportPage(id, runtime));
}

const saveModel = (id: string) => saveFile((api) => api.exportModel(id));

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

export function ExportModel({ model, onClose }: { model: { id: string; name: string }; onClose(): void }) {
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
        </div>
      )}
    </Sheet>
  );
}
