import type { ReactNode } from 'react';
import { useTraining } from '../../stores/training';
import { ProgressBar } from '../basic/feedback';
import { Card } from '../basic/Screen';
import Charts from '../plots/Charts';

/** How far the training worker has got, with its curves as they grow. */
export function JobProgress({ title, children }: { title?: string; children?: ReactNode }) {
  const progress = useTraining(({ job }) => job?.progress);
  if (!progress) return null;
  return (
    <Card title={title}>
      <ProgressBar stage={progress.stage} share={progress.share} />
      {progress.figures && <Charts figures={progress.figures} />}
      {children}
    </Card>
  );
}
