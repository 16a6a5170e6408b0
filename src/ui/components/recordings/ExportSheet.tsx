import { Share } from 'lucide-react';
import { counted } from '../../../core/base/wording';
import { EXPORT_FORMATS } from '../../../core/formats/export-formats';
import { saveFile } from '../../stores/files';
import { attempt } from '../../stores/notices';
import { Sheet } from '../basic/Sheet';

export function ExportSheet({ ids, onClose }: { ids: string[]; onClose(): void }) {
  return (
    <Sheet title={`Export ${counted(ids.length, 'recording')}`} onClose={onClose}>
      <div className="rows">
        {EXPORT_FORMATS.map(({ name, title, help }) => (
          <button
            key={name}
            className="row"
            onClick={() => {
              onClose();
              attempt(() => saveFile((api) => api.exportRecordings(ids, name)));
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
