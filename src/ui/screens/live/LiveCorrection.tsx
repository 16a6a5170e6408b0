import type { Sample } from '../../../core/recording/recording';
import { CorrectionSheet } from '../../components/recordings/CorrectionSheet';
import { correctLive } from '../../stores/corrections';

export default function LiveCorrection(props: { label: string; samples: Sample[]; onClose(): void }) {
  const { samples } = props;
  return (
    <CorrectionSheet
      label={props.label}
      seconds={(samples.at(-1)?.time ?? 0) - (samples.at(0)?.time ?? 0)}
      onCorrect={(label) => correctLive(samples, label)}
      onClose={props.onClose}
    />
  );
}
