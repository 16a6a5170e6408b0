import { useState } from 'react';
import { UNKNOWN } from '../../../core/recording/labels';
import type { Span } from '../../../core/recording/recording';
import { duration } from '../../format';
import { useActiveModel } from '../../stores/library';
import { isGestureModel } from '../../stores/live';
import { attempt } from '../../stores/notices';
import { Loading } from '../basic/feedback';
import { Sheet } from '../basic/Sheet';
import { ActivityPicker } from './ActivityPicker';

interface Props {
  /** Its label is what the model called it, or its owner if it is `corrected`. */
  stretch: Span & { corrected?: boolean };
  onCorrect(truth: Span): Promise<void>;
  onClose(): void;
}

export function CorrectionSheet({ stretch: { label, start, end, corrected }, onCorrect, onClose }: Props) {
  const model = useActiveModel();
  const [learning, setLearning] = useState(false);
  const correct = (truth: string) => {
    setLearning(true);
    attempt(() => onCorrect({ start, end, label: truth }).finally(onClose));
  };
  const said =
    label === UNKNOWN ? 'The model did not know' : `${corrected ? 'You' : 'The model'} said “${label}” for`;
  return (
    <Sheet title="What was that really?" onClose={onClose}>
      <p className="muted">
        {said} this stretch of {duration(end - start)}. Your answer is saved as a trial, and a copy of the
        model learns it.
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
