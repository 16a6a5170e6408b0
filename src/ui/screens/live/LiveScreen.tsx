import { Boxes, Lock, Play, Square } from 'lucide-react';
import { useEffect } from 'react';
import { Link } from 'wouter';
import { UNKNOWN } from '../../../core/recording/labels';
import { hasTouchScreen } from '../../../platform/device';
import { lazily } from '../../components/basic/lazily';
import { PocketLock } from '../../components/sensing/PocketLock';
import { Screen } from '../../components/basic/Screen';
import { useSteady } from '../../components/basic/taps';
import { SensorWarnings, SourceBar } from '../../components/sensing/source';
import { useActiveModel, useLibrary } from '../../stores/library';
import { isGestureModel, setLocked, startLive, stopLive, useLive } from '../../stores/live';
import { chooseSource } from '../../stores/motion';
import { usePreferences } from '../../stores/preferences';
import { Connected } from './Connected';
import { LastMinute } from './LastMinute';
import { LiveOptions } from './LiveOptions';
import { HoldToRecognise, Now, Probabilities, VerdictFigures } from './readouts';
import { Welcome } from './Welcome';
import './live.css';

const RunOffer = lazily(() => import('../../components/runs/RunOffer'), null);

const start = () => void startLive();

function startSimulator(): void {
  chooseSource({ kind: 'simulator' });
  start();
}

function Locked() {
  const label = useLive(({ verdict }) => verdict?.label);
  return (
    <PocketLock
      label={label ?? UNKNOWN}
      title={label ? undefined : 'Listening…'}
      onUnlock={() => setLocked(false)}
    />
  );
}

function Controls({ phase, byHold }: { phase: string; byHold: boolean }) {
  const asking = useLibrary(({ undecided }) => undecided.length > 0);
  const locked = useLive((live) => live.locked);
  const [off, on] = [phase === 'off', phase === 'on'];
  useEffect(() => () => setLocked(false), []);
  if (locked) return <Locked />;
  return (
    <>
      {on && byHold && <HoldToRecognise />}
      {on && !byHold && hasTouchScreen() && (
        <button className="button" onClick={() => setLocked(true)}>
          <Lock aria-hidden />
          Pocket lock
        </button>
      )}
      <button className={off && !asking ? 'button primary' : 'button'} onClick={off ? start : stopLive}>
        {off ? <Play aria-hidden /> : <Square aria-hidden />}
        {off ? 'Start' : 'Stop'}
      </button>
    </>
  );
}

export function LiveScreen() {
  const phase = useSteady(useLive((live) => live.phase));
  const undecided = useSteady(useLibrary((library) => library.undecided));
  const model = useActiveModel();
  const byHold = usePreferences(({ gestureMode }) => gestureMode === 'hold') && isGestureModel(model);
  // The summary of a run, like the label, is at the top.
  const off = phase === 'off';
  useEffect(() => void scrollTo(0, 0), [off]);
  const tools = (
    <Link href="/models" className="button small" aria-label={`Model: ${model.name}`}>
      <Boxes aria-hidden />
      <span className="clipped">{model.name}</span>
    </Link>
  );

  return (
    <Screen title="Live" tools={tools} action={<Controls phase={phase} byHold={byHold} />}>
      <SourceBar steerable={phase === 'on'} onLeave={stopLive} />
      <Connected />
      {off && undecided.length > 0 && <RunOffer runs={undecided} />}
      {off ? (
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
