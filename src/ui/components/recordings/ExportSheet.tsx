import { Share } from 'lucide-react';
import { useState } from 'react';
import { counted } from '../../../core/base/wording';
import { EXPORT_FORMATS, type ExportFormat } from '../../../core/formats/export-formats';
import type { Wanted } from '../../../worker/exporting';
import { saveFile } from '../../stores/files';
import { useLibrary } from '../../stores/library';
import { attempt } from '../../stores/notices';
import { Toggle } from '../basic/controls';
import { Sheet } from '../basic/Sheet';

const UNITS: Partial<Record<ExportFormat, string>> = {
  'plain-csv': 'Seconds, m/s² with gravity apart, and rad/s.',
  'sensor-logger': 'Nanoseconds and seconds, m/s² with gravity apart, and rad/s.',
  'edge-impulse': 'Milliseconds, m/s² with gravity included, and rad/s.',
};

interface Props {
  ids: Wanted[];
  /** What they are, where they are not all whole recordings. */
  what?: string;
  onClose(): void;
}

export function ExportSheet({ ids, what = counted(ids.length, 'recording'), onClose }: Props) {
  const [wanted, setWanted] = useState(false);
  const chosen = new Set(ids.map((one) => (typeof one === 'string' ? one : one.id)));
  const ofStudy = useLibrary(({ recordings }) =>
    recordings.some(({ id, origin }) => origin.study && chosen.has(id)),
  );
  const byModel = useLibrary(({ recordings }) =>
    recordings.some(({ id, spans }) => chosen.has(id) && spans.some(({ labelledBy }) => labelledBy)),
  );
  const manifest = wanted || ofStudy;
  return (
    <Sheet title={`Export ${what}`} onClose={onClose}>
      {ofStudy ? (
        <p className="help">A study’s trials always come in a zip with their manifest.</p>
      ) : (
        <Toggle
          title="Add a manifest"
          help="A table in the zip, of when, where and on what each was recorded"
          on={wanted}
          onChange={setWanted}
        />
      )}
      {byModel && (
        <p className="help">
          Some labels are a model’s. Plain CSV marks them, and the others leave them out.
        </p>
      )}
      <div className="rows">
        {EXPORT_FORMATS.map(({ name, title, help }) => (
          <button
            key={name}
            className="row"
            onClick={() => {
              onClose();
              attempt(() => saveFile((api) => api.exportRecordings(ids, name, { manifest })));
            }}
          >
            <span className="row-text">
              {title}
              <span className="help">
                {help} {UNITS[name]}
              </span>
            </span>
            <Share aria-hidden />
          </button>
        ))}
      </div>
    </Sheet>
  );
}
