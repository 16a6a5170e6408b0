import { UNKNOWN } from '../../../core/recording/labels';
import type { Corrected } from '../../../core/recording/stretches';
import { Card } from '../../components/basic/Screen';
import { Strip } from '../../components/plots/Strip';
import { ActivityName } from '../../components/recordings/activity';
import type { Target } from '../../machines/correction';
import { useKnowledge } from '../../stores/knowledge';
import { usePreferences } from '../../stores/preferences';
import type { Board } from './board';
import { STRIP_SECONDS } from './move';

const MOST_GESTURES = 3;

interface Props {
  board: Board;
  onPick(kind: Target['kind'], stretch: Corrected): void;
}

export function LastMinute({ board: { stretches }, onPick }: Props) {
  const latest = stretches.at(-1);
  const view = { start: (latest?.end ?? 0) - STRIP_SECONDS, end: latest?.end ?? 0 };
  const pick = (stretch: Corrected) => onPick('activity', stretch);
  return (
    <Card title="Last minute">
      <Strip
        title="Last minute"
        spans={stretches.filter(({ end }) => end > view.start)}
        view={view}
        onPick={pick}
      />
      <div className="card-head">
        <p className="help">Wrong? Tap a stretch.</p>
        <button className="link" disabled={!latest} onClick={() => latest && pick(latest)}>
          Correct the latest
        </button>
      </div>
    </Card>
  );
}

export function Gestures({ board: { gestures }, onPick }: Props) {
  const isAnyKnown = useKnowledge(({ known }) => (known?.gestures.length ?? 0) > 0);
  const byHold = usePreferences(({ gestureMode }) => gestureMode === 'hold');
  if (!isAnyKnown && gestures.length === 0) return null;
  return (
    <Card title="Gestures" aside={gestures.length > 0 && 'Wrong? Tap one.'}>
      <div className="latest-gestures" role="group" aria-label="Latest gestures">
        {gestures
          .slice(-MOST_GESTURES)
          .reverse()
          .map((gesture) => (
            <button key={gesture.start} className="chip" onClick={() => onPick('gesture', gesture)}>
              {gesture.label === UNKNOWN && gesture.corrected ? (
                'No gesture'
              ) : (
                <ActivityName label={gesture.label} />
              )}
            </button>
          ))}
        {gestures.length === 0 && (
          <p className="muted">
            {byHold ? 'Hold the button while you make a gesture.' : 'Pause, make a gesture, and pause.'}
          </p>
        )}
      </div>
    </Card>
  );
}
