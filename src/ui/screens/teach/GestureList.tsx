import { Plus, Share, Trash2 } from 'lucide-react';
import { useState } from 'react';
import { counted } from '../../../core/base/wording';
import { Card } from '../../components/basic/Screen';
import { Sheet } from '../../components/basic/Sheet';
import { ActivityIcon } from '../../components/recordings/activity';
import { ExportModel } from '../../components/training/ExportModel';
import { capitalised, dateAndTime, duration } from '../../format';
import { useKnowledge } from '../../stores/knowledge';
import { remove } from '../../stores/library';
import type { Gesture } from './gestures';

function Examples({ gesture: { label, examples }, onClose }: { gesture: Gesture; onClose(): void }) {
  const removeOne = (id: string, number: number) => {
    onClose();
    void remove([id], `example ${number} of “${label}”`);
  };
  return (
    <Sheet title={capitalised(label)} onClose={onClose}>
      <div className="rows">
        {examples.map(({ id, seconds, createdAt }, i) => (
          <div key={id} className="row">
            <span className="row-text">
              Example {i + 1}
              <span className="help">
                {duration(seconds)} · {dateAndTime(createdAt)}
              </span>
            </span>
            <button
              className="button icon quiet danger"
              aria-label={`Remove example ${i + 1}`}
              onClick={() => removeOne(id, i + 1)}
            >
              <Trash2 aria-hidden />
            </button>
          </div>
        ))}
      </div>
    </Sheet>
  );
}

/** `onKeep` is given while there is a try that could become an example. */
export function GestureList({ gestures, onKeep }: { gestures: Gesture[]; onKeep?(label: string): void }) {
  const [opened, setOpened] = useState<string>();
  const [exporting, setExporting] = useState(false);
  const learned = useKnowledge(({ known }) => known?.gestures.find(({ base }) => !base));
  const gesture = gestures.find(({ label }) => label === opened);
  return (
    <Card title="Your gestures">
      <div className="rows">
        {gestures.map(({ label, examples }) => (
          <div key={label} className="gesture-row">
            <button className="row" onClick={() => setOpened(label)}>
              <ActivityIcon label={label} />
              <span className="row-text">
                {capitalised(label)}
                <span className="help">{counted(examples.length, 'example')}</span>
              </span>
            </button>
            <button
              className="button icon"
              aria-label={`Add this try to ${label}`}
              disabled={!onKeep}
              onClick={() => onKeep?.(label)}
            >
              <Plus aria-hidden />
            </button>
          </div>
        ))}
      </div>
      {learned && (
        <button className="terms" onClick={() => setExporting(true)}>
          <Share aria-hidden />
          Export them
        </button>
      )}
      {learned && exporting && <ExportModel model={learned} onClose={() => setExporting(false)} />}
      {gesture && <Examples gesture={gesture} onClose={() => setOpened(undefined)} />}
    </Card>
  );
}
