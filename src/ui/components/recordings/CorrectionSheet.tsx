import { useState } from 'react';
import { UNKNOWN } from '../../../core/recording/labels';
import { duration } from '../../format';
import { useActiveModel } from '../../stores/library';
import { isGestureModel } from '../../stores/live';
import { attempt } from '../../stores/notices';
import { Loading } from '../basic/feedback';
import { Sheet } from '../basic/Sheet';
import { ActivityPicker } from './ActivityPicker';

interface Props {
  /** What the model called the stretch. */
  label: string;
  seconds: number;
  onCorrect(label: string): Promise<void>;
  onClose(): void;
}

export function CorrectionSheet({ label, seconds, onCorrect, onClose }: Props) {
  const model = useActiveModel();
  const [learning, setLearning] = useState(false);
  const correct = (truth: string) => {
    setLearning(true);
    attempt(() => onCorrect(truth).finally(onClose));
  };
  return (
    <Sheet title="What was that really?" onClose={onClose}>
      <p className="muted">
        The model {label === UNKNOWN ? 'did not know' : `said “${label}” for`} this stretch of{' '}
        {duration(seconds)}. Your answer is saved as a trial, and a copy of the model learns it.
      </p>
      {learning ? (
        <Loading text="Learning…" />
      ) : (
        <ActivityPicker
          title="It was"
          kind={isGestureModel(model) ? 'gestures' : 'activities'}
          first={model.labels}
          chosen={[]}
          onPick={correct}
        />
      )}
    </Sheet>
  );
}
