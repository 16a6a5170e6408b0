import { Lock, Play, Square } from 'lucide-react';
import { useEffect } from 'react';
import { UNKNOWN } from '../../../core/recording/labels';
import { hasTouchScreen } from '../../../platform/device';
import { lazily } from '../../components/basic/lazily';
import { Screen } from '../../components/basic/Screen';
import { useSteady } from '../../components/basic/taps';
import { HoldButton } from '../../components/sensing/HoldButton';
import { PocketLock } from '../../components/sensing/PocketLock';
import { SourceBar } from '../../components/sensing/source';
import { ChosenModel } from '../../components/training/ChosenModel';
import { shownLabel } from '../../format';
import { isVagueOnStanding, useKnowledge } from '../../stores/knowledge';
import { useLibrary } from '../../stores/library';
import { beginHold, recogniseHeld, setLocked, startLive, stopLive, useLive } from '../../stores/live';
import { chooseSource } from '../../stores/motion';
import { attempt } from '../../stores/notices';
import { usePreferences } from '../../stores/preferences';
import { Connected } from './Connected';
import { LiveBoard } from './LiveBoard';
import { Welcome } from './Welcome';
import './live.css';

const Today = lazily(() => import('./Today'), null);

const start = () => void startLive();

function startSimulator(): void {
  chooseSource({ kind: 'simulator' });
  start();
}

function Locked() {
  const label = useLive(({ running }) => running?.activity?.label);
  const isVague = useKnowledge(({ known }) => known !== undefined && isVagueOnStanding(known.activities));
  return (
    <PocketLock
      label={shownLabel(label ?? UNKNOWN, isVague)}
      title={label ? undefined : 'Listening…'}
      onUnlock={() => setLocked(false)}
    />
  );
}

function Controls({ phase }: { phase: string }) {
  const asking = useLibrary(({ undecided }) => undecided.length > 0);
  const locked = useLive((live) => live.locked);
  const knowsGestures = useSteady(useKnowledge(({ known }) => (known?.gestures.length ?? 0) > 0));
  const byHold = usePreferences(({ gestureMode }) => gestureMode === 'hold') && knowsGestures;
  const [off, on] = [phase === 'off', phase === 'on'];
  useEffect(() => () => setLocked(false), []);
  if (locked) return <Locked />;
  // Beside the hold button there is room only for icons.
  const isTight = on && byHold && hasTouchScreen();
  const titled = (title: string) => <span className={isTight ? 'unseen' : undefined}>{title}</span>;
  const plain = isTight ? 'button icon' : 'button';
  return (
    <>
      {on && byHold && (
        <HoldButton title="Hold and move" onHold={beginHold} onRelease={() => attempt(recogniseHeld)} />
      )}
      {on && hasTouchScreen() && (
        <button className={plain} onClick={() => setLocked(true)}>
          <Lock aria-hidden />
          {titled('Pocket lock')}
        </button>
      )}
      <button className={off && !asking ? 'button primary' : plain} onClick={off ? start : stopLive}>
        {off ? <Play aria-hidden /> : <Square aria-hidden fill={isTight ? 'currentColor' : 'none'} />}
        {titled(off ? 'Start' : 'Stop')}
      </button>
    </>
  );
}

export function LiveScreen() {
  const phase = useSteady(useLive((live) => live.phase));
  const hasRuns = useSteady(
    useLibrary(
      ({ recordings, undecided }) => undecided.length > 0 || recordings.some(({ role }) => role === 'run'),
    ),
  );
  // The summary of a run, like the label, is at the top.
  const off = phase === 'off';
  useEffect(() => void scrollTo(0, 0), [off]);
  return (
    <Screen title="Live" action={<Controls phase={phase} />}>
      <SourceBar steerable={phase === 'on'} onLeave={stopLive} />
      <Connected />
      <ChosenModel />
      {off && hasRuns && <Today />}
      {off ? <Welcome isNew={!hasRuns} onSimulate={startSimulator} /> : <LiveBoard />}
    </Screen>
  );
}
