import { useState, type ComponentProps } from 'react';
import type { Span } from '../../../core/recording/recording';
import { lazily } from '../../components/basic/lazily';
import { Card } from '../../components/basic/Screen';
import { useSteady } from '../../components/basic/taps';
import { Strip } from '../../components/plots/Strip';
import { UndoCorrection } from '../../components/recordings/UndoCorrection';
import { SampleRate } from '../../components/sensing/source';
import { withCorrections } from '../../spans';
import { useLive } from '../../stores/live';
import { recent } from '../../stores/motion';
import { STRIP_SECONDS } from '../../stores/stretches';

const LiveCorrection = lazily(() => import('./LiveCorrection'), null);

export function LastMinute() {
  const { run, stretches, corrections, locked } = useSteady(useLive());
  const [picked, setPicked] = useState<Omit<ComponentProps<typeof LiveCorrection>, 'onClose'> | null>(null);
  const origin = run?.start ?? 0;
  const fromOrigin = stretches.map((stretch) => ({
    ...stretch,
    start: stretch.start - origin,
    end: stretch.end - origin,
  }));
  const spans = withCorrections(fromOrigin, corrections);
  const latest = spans.at(-1);
  const end = latest?.end ?? 0;
  // The samples are taken at the tap, because the minute moves on while the label is being chosen.
  const pick = (stretch: Span) => {
    const start = fromOrigin.find((whole) => whole.start === stretch.start)?.from ?? origin + stretch.start;
    if (run)
      setPicked({ runId: run.id, stretch, samples: recent.between({ start, end: origin + stretch.end }) });
  };
  return (
    <Card title="Last minute" aside={!locked && <SampleRate />}>
      <Strip title="Last minute" spans={spans} view={{ start: end - STRIP_SECONDS, end }} onPick={pick} />
      <div className="card-head">
        <p className="help">Wrong? Tap a stretch.</p>
        <button className="link" disabled={!latest} onClick={() => latest && pick(latest)}>
          Correct the latest
        </button>
      </div>
      <UndoCorrection runId={run?.id} />
      {picked && <LiveCorrection {...picked} onClose={() => setPicked(null)} />}
    </Card>
  );
}
