import { Share } from 'lucide-react';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { saveWhenMade } from '../../stores/files';
import { attempt } from '../../stores/notices';
import { timelineFile } from './csv';

export function ExportCsv({ runs, className }: { runs: RecordingEntry[]; className?: string }) {
  return (
    <button className={className} onClick={() => attempt(() => saveWhenMade(timelineFile(runs)))}>
      <Share aria-hidden />
      Export CSV
    </button>
  );
}
