import { Share } from 'lucide-react';
import { useState } from 'react';
import { counted } from '../../../core/base/wording';
import { EXPORT_FORMATS } from '../../../core/formats/export-formats';
import { saveFile } from '../../stores/files';
import { useLibrary } from '../../stores/library';
import { attempt } from '../../stores/notices';
import { Toggle } from '../basic/controls';
import { Sheet } from '../basic/Sheet';

export function ExportSheet({ ids, onClose }: { ids: string[]; onClose(): void }) {
  const [wanted, setWanted] = useState(false);
  const chosen = new Set(ids);
  const ofStudy = useLibrary(({ recordings }) =>
    recordings.some(({ id, origin }) => origin.study && chosen.has(id)),
  );
  const manifest = wanted || ofStudy;
  return (
    <Sheet title={`Export ${counted(ids.length, 'recording')}`} onClose={onClose}>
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
              <span className="help">{help}</span>
            </span>
            <Share aria-hidden />
          </button>
        ))}
      </div>
    </Sheet>
  );
}
