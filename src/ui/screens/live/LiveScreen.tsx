import { Boxes, Lock, Play, Square } from 'lucide-react';
import { useState } from 'react';
import { Link } from 'wouter';
import { hasTouchScreen } from '../../../platform/device';
import { PocketLock } from '../../components/sensing/PocketLock';

import { Screen } from '../../components/basic/Screen';
import { SensorWarnings, SourceBar } from '../../components/sensing/source';
import { useActiveModel } from '../../stores/library';
import { isGestureModel, startLive, stopLive, useLive } from '../../stores/live';
import { chooseSource } from '../../stores/motion';
import { usePreferences } from '../../stores/preferences';
import { LiveOptions } from './LiveOptions';
import { HoldToRecognise, LastMinute, Now, Probabilities, VerdictFigures } from './readouts';
import { Welcome } from './Welcome';
import './live.css';

const start = () => void startLive();

function startSimulator(): void {
  chooseSource({ kind: 'simulator' });
  start();
}

function Controls({ byHold }: { byHold: boolean }) {
  const phase = useLive((live) => live.phase);
  const [locked, setLocked] = useState(false);
  const [off, on] = [phase === 'off', phase === 'on'];
  if (locked) return <PocketLock onUnlock={() => setLocked(false)} />;
  return (
    <>
      {on && byHold && <HoldToRecognise />}
      {on && !byHold && hasTouchScreen() && (
        <button className="button" onClick={() => setLocked(true)}>
          <Lock aria-hidden />
          Pocket lock
        </button>
      )}
      <button className={off ? 'button primary' : 'button'} onClick={off ? start : stopLive}>
        {off ? <Play aria-hidden /> : <Square aria-hidden />}
        {off ? 'Start' : 'Stop'}
      </button>
    </>
  );
}

export function LiveScreen() {
  const phase = useLive((live) => live.phase);
  const model = useActiveModel();
  const byHold = usePreferences(({ gestureMode }) => gestureMode === 'hold') && isGestureModel(model);
  const tools = (
    <Link href="/models" className="button small" aria-label={`Model: ${model.name}`}>
      <Boxes aria-hidden />
      <span className="clipped">{model.name}</span>
    </Link>
  );

  return (
    <Screen title="Live" tools={tools} action={<Controls byHold={byHold} />}>
      <SourceBar steerable={phase === 'on'} onLeave={stopLive} />
      {phase === 'off' ? (
        <Welcome model={model} onSimulate={startSimulator} />
      ) : (
        <div className="columns live-board">
          <div className="stack">
            <Now model={model} byHold={byHold} />
            <SensorWarnings />
            <LastMinute />
          </div>
          <div className="stack">
            <Probabilities model={model} />
            <VerdictFigures />
            <LiveOptions model={model} />
          </div>
        </div>
      )}
    </Screen>
  );
}
