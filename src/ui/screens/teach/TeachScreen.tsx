import { Play } from 'lucide-react';
import { useMemo, useRef, useState } from 'react';
import { counted } from '../../../core/base/wording';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { Toggle } from '../../components/basic/controls';
import { Callout } from '../../components/basic/feedback';
import { Card, Screen } from '../../components/basic/Screen';
import { Sheet } from '../../components/basic/Sheet';
import { useSteady } from '../../components/basic/taps';
import { ActivityPicker } from '../../components/recordings/ActivityPicker';
import { HoldButton } from '../../components/sensing/HoldButton';
import { SensorWarnings, SourceBar } from '../../components/sensing/source';
import { isTeachable } from '../../machines/knowledge';
import { useKnowledge } from '../../stores/knowledge';
import { useLibrary } from '../../stores/library';
import { stopLive } from '../../stores/live';
import { attempt } from '../../stores/notices';
import { prefer, usePreferences } from '../../stores/preferences';
import { addExample, setTaught } from '../../stores/teaching';
import { GestureList } from './GestureList';
import { taughtGestures } from './gestures';
import { TryCard } from './TryCard';
import { useMotionSwitch, useTries, type Try } from './useTries';
import './teach.css';

const BACK = { to: '/record', title: 'Record' };

/** Examples that were imported, or came with an earlier release, are not taught until their owner says so. */
function Untaught({ recordings }: { recordings: RecordingEntry[] }) {
  const ids = recordings
    .filter((entry) => entry.gesture && isTeachable(entry) && !entry.taught)
    .map(({ id }) => id);
  if (ids.length === 0) return null;
  return (
    <Callout action={{ title: 'Teach', run: () => attempt(() => setTaught(ids, true)) }}>
      {`Not taught to Live: ${counted(ids.length, 'example')} in your library.`}
    </Callout>
  );
}

export default function TeachScreen() {
  const motion = useMotionSwitch();
  const on = useSteady(motion.phase) === 'on';
  const recordings = useLibrary((library) => library.recordings);
  const gestures = useMemo(() => taughtGestures(recordings), [recordings]);
  const { known, learning } = useKnowledge();
  const knownLabels = known?.gestures.flatMap(({ labels }) => labels) ?? [];
  const { faults, gestures: finders = [] } = useSteady(known) ?? {};
  const advice = finders.flatMap(({ base, warnings }) => (base ? [] : warnings));
  const handsFree = usePreferences(({ gestureMode }) => gestureMode === 'hands-free');
  const [naming, setNaming] = useState(false);
  const tries = useTries(on && handsFree && !naming && knownLabels.length > 0);
  const latest = useSteady(tries.latest);
  const beingKept = useRef<Try>(null);

  const keep = (label: string) =>
    attempt(async () => {
      setNaming(false);
      if (!latest || beingKept.current === latest) return;
      beingKept.current = latest;
      try {
        await addExample(latest.samples, label);
        const verdict = latest.verdict?.ranking[0].label === label ? latest.verdict : undefined;
        tries.setLatest((now) =>
          now?.samples === latest.samples ? { ...latest, verdict, keptAs: label } : now,
        );
      } finally {
        beingKept.current = null;
      }
    });
  const release = () => {
    if (tries.release() && gestures.length + knownLabels.length === 0) setNaming(true);
  };

  const action = on ? (
    <HoldButton title="Hold and move" onHold={tries.hold} onRelease={release} />
  ) : (
    <button className="button primary" onClick={() => attempt(motion.start)}>
      <Play aria-hidden />
      {motion.phase === 'starting' ? 'Waiting for motion…' : 'Start'}
    </button>
  );
  return (
    <Screen title="Teach a gesture" back={BACK} action={action}>
      <SourceBar steerable={on} onLeave={() => (stopLive(), motion.stop())} />
      <div className="columns">
        <div className="stack">
          <TryCard
            latest={latest}
            listening={on}
            known={knownLabels}
            learning={learning}
            onKeep={keep}
            onName={() => setNaming(true)}
          />
          <div className="stack advice" role="status">
            {faults?.gestures && <Callout tone="fault">{faults.gestures}</Callout>}
            {advice.map((text) => (
              <Callout key={text} tone="warning">
                {text}
              </Callout>
            ))}
          </div>
          <SensorWarnings />
          <Untaught recordings={recordings} />
        </div>
        {gestures.length === 0 && (
          <Card title="Once is enough">
            <p className="muted">
              Hold the button while you draw a shape in the air, and name it. Make it again, and the phone
              knows it.
            </p>
          </Card>
        )}
        {gestures.length > 0 && (
          <div className="stack">
            <GestureList gestures={gestures} onKeep={latest && !latest.keptAs ? keep : undefined} />
            <Card>
              <Toggle
                title="Hands-free"
                help="Pause, make a gesture, and pause. No button is needed."
                on={handsFree}
                onChange={(free) => prefer({ gestureMode: free ? 'hands-free' : 'hold' })}
              />
            </Card>
          </div>
        )}
      </div>
      {naming && (
        <Sheet title="Name this gesture" onClose={() => setNaming(false)}>
          <ActivityPicker title="Gesture" kind="gestures" chosen={[]} onPick={keep} />
        </Sheet>
      )}
    </Screen>
  );
}
