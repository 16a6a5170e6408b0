import { Boxes, Play, Square } from 'lucide-react';
import { Link } from 'wouter';

import { Screen } from '../../components/Screen';
import { SensorWarnings, SourceBar } from '../../components/source';
import { useActiveModel } from '../../stores/library';
import { isGestureModel, startLive, stopLive, useLive } from '../../stores/live';
import { chooseSource } from '../../stores/motion';
import { usePreferences } from '../../stores/preferences';
import { HoldToRecognise, LastMinute, Now, Probabilities, VerdictFigures } from './readouts';
import { LiveOptions } from './LiveOptions';
import { Welcome } from './Welcome';
import './live.css';

const start = () => void startLive();

function startSimulator(): void {
  chooseSource({ kind: 'simulator' });
  start();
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
  const action = (
    <>
      {phase === 'on' && byHold && <HoldToRecognise />}
      <button
        className={phase === 'off' ? 'button primary' : 'button'}
        onClick={phase === 'off' ? start : stopLive}
      >
        {phase === 'off' ? <Play aria-hidden /> : <Square aria-hidden />}
        {phase === 'off' ? 'Start' : 'Stop'}
      </button>
    </>
  );
  return (
    <Screen title="Live" tools={tools} action={action}>
      <SourceBar steerable={phase === 'on'} onLeave={stopLive} />
      {phase === 'off' ? (
        <Welcome model={model} onSimulate={startSimulator} />
      ) : (
        <div className="columns">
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
