import type { Sample, Span } from '../../../core/recording/recording';
import { CorrectionSheet } from '../../components/recordings/CorrectionSheet';
import { correctLive } from '../../stores/corrections';

interface Props {
  runId: string;
  stretch: Span;
  samples: Sample[];
  onClose(): void;
}

export default function LiveCorrection({ runId, stretch, samples, onClose }: Props) {
  return (
    <CorrectionSheet
      stretch={stretch}
      onCorrect={(truth) => correctLive(runId, truth, samples)}
      onClose={onClose}
    />
  );
}
