import { useState } from 'react';
import type { Corrected } from '../../../core/recording/stretches';
import { canSpeak } from '../../../platform/sound';
import { Toggle } from '../../components/basic/controls';
import { Disclosure } from '../../components/basic/Disclosure';
import { lazily } from '../../components/basic/lazily';
import { Card } from '../../components/basic/Screen';
import { SensorWarnings } from '../../components/sensing/source';
import type { Target } from '../../machines/correction';
import { usePreferences } from '../../stores/preferences';
import { setSpeaking } from '../../stores/voice';
import { useBoard } from './board';
import { Gestures, LastMinute } from './LastMinute';
import { Now } from './Now';

const CorrectionSheet = lazily(() => import('../../components/runs/CorrectionSheet'), null);
const Details = lazily(() => import('./Details'));

/** Live while it runs. */
export function LiveBoard() {
  const board = useBoard();
  const speak = usePreferences((chosen) => chosen.speak);
  // The stretch is taken at the tap, because the minute moves on while its name is being chosen.
  const [target, setTarget] = useState<Target>();
  const runId = board.running?.run.id;
  const pick = (kind: Target['kind'], stretch: Corrected) => runId && setTarget({ ...stretch, kind, runId });
  return (
    <div className="columns live-board">
      <div className="stack">
        <Now board={board} onName={(move) => pick('activity', move)} />
        <SensorWarnings />
        <LastMinute board={board} onPick={pick} />
      </div>
      <div className="stack">
        <Gestures board={board} onPick={pick} />
        <Card>
          {canSpeak() && (
            <Toggle
              title="Speak each change"
              help="And counts repetitions aloud"
              on={speak}
              onChange={setSpeaking}
            />
          )}
          <Disclosure title="Details">
            <Details />
          </Disclosure>
        </Card>
      </div>
      {target && <CorrectionSheet target={target} onClose={() => setTarget(undefined)} />}
    </div>
  );
}
