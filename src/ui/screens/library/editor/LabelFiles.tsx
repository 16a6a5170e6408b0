import { FileUp, Share } from 'lucide-react';
import { useState } from 'react';
import type { PickedFile } from '../../../../platform/picked-files';
import type { RecordingEntry } from '../../../../platform/storage/entries';
import { localZone } from '../../../../platform/zone';
import { libraryWorker } from '../../../../worker/client';
import { Callout } from '../../../components/basic/feedback';
import { FileButton } from '../../../components/basic/FileButton';
import { Card } from '../../../components/basic/Screen';
import { messageOf } from '../../../format';
import { saveFile } from '../../../stores/files';
import { commit } from '../../../stores/library';
import { attempt, notify } from '../../../stores/notices';
import { countStretches } from '../rows';
import { laidOver } from './labels';

/** A recording's labels to and from a file of intervals. */
export function LabelFiles({ entry: { id, name, spans } }: { entry: RecordingEntry }) {
  const [word, setWord] = useState<{ tone: 'fault' | 'warning'; text: string } | null>(null);
  const read = async ([picked]: PickedFile[]) => {
    if (!picked) return;
    setWord(null);
    try {
      const given = await libraryWorker.call((api) => api.readLabels(id, picked.file, localZone()));
      const title = `Labelled ${countStretches(given.spans.length)} of “${name}” from ${picked.file.name}.`;
      const change = await commit(title, (draft) =>
        draft.edit(id, (now) => ({ spans: laidOver(now.spans, given.spans) })),
      );
      if (!change) notify({ text: 'It has those labels already.' });
      if (given.warnings.length > 0) setWord({ tone: 'warning', text: given.warnings.join('\n') });
    } catch (error) {
      setWord({ tone: 'fault', text: `${messageOf(error)}\nNo label was changed.` });
    }
  };
  return (
    <Card title="Labels as a file">
      <div className="actions">
        <FileButton className="button small" onFiles={read}>
          <FileUp aria-hidden />
          Import labels
        </FileButton>
        <button
          className="button small"
          disabled={spans.length === 0}
          onClick={() => attempt(() => saveFile((api) => api.exportLabels(id)))}
        >
          <Share aria-hidden />
          Export labels
        </button>
      </div>
      {word && (
        <Callout tone={word.tone}>
          <span className="lines">{word.text}</span>
        </Callout>
      )}
      <p className="help">
        A CSV of start, end and activity, in seconds or clock times, or Audacity’s labels.
      </p>
    </Card>
  );
}
