import { Play } from 'lucide-react';
import { useCallback, useEffect, useRef, useState } from 'react';
import { libraryWorker, trainingWorker } from '../../../worker/client';
import { Toggle } from '../../components/basic/controls';
import { Callout } from '../../components/basic/feedback';
import { Card, Screen } from '../../components/basic/Screen';
import { Sheet } from '../../components/basic/Sheet';
import { useSteady } from '../../components/basic/taps';
import { useLoaded } from '../../components/basic/useLoaded';
import { ActivityPicker } from '../../components/recordings/ActivityPicker';
import { HoldButton } from '../../components/sensing/HoldButton';
import { SensorWarnings, SourceBar } from '../../components/sensing/source';
import { attempt } from '../../stores/notices';
import { prefer, usePreferences } from '../../stores/preferences';
import { addExample, useLessons } from './examples';
import { GestureList } from './GestureList';
import { TryCard } from './TryCard';
import { useMotionSwitch, useTries, type Try } from './useTries';
import './teach.css';

const BACK = { to: '/record', title: 'Record' };

/** What training said of the examples. `trainedAt` tells one training of a model from the next. */
function useAdvice(modelId?: string, trainedAt?: number): string[] {
  const load = useCallback(
    async () =>
      modelId && trainedAt ? (await libraryWorker.call((api) => api.training(modelId))).warnings : [],
    [modelId, trainedAt],
  );
  return useSteady(useLoaded(load).value) ?? [];
}

export default function TeachScreen() {
  const motion = useMotionSwitch();
  const on = useSteady(motion.phase) === 'on';
  const { gestures, model, fault } = useLessons(on);
  const handsFree = usePreferences(({ gestureMode }) => gestureMode === 'hands-free');
  const [naming, setNaming] = useState(false);
  const tries = useTries(model?.id, on && handsFree && !naming);
  const latest = useSteady(tries.latest);
  const advice = useAdvice(model?.id, model?.createdAt);
  const beingKept = useRef<Try>(null);
  useEffect(() => trainingWorker.warmUp(), []);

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
    if (tries.release() && gestures.length === 0) setNaming(true);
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
      <SourceBar steerable={on} onLeave={motion.stop} />
      <div className="columns">
        <div className="stack">
          <TryCard
            latest={latest}
            listening={on}
            gestures={gestures.length}
            onKeep={keep}
            onName={() => setNaming(true)}
          />
          <div className="stack advice" role="status">
            {fault && <Callout tone="fault">{fault}</Callout>}
            {advice.map((text) => (
              <Callout key={text} tone="warning">
                {text}
              </Callout>
            ))}
          </div>
          <SensorWarnings />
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
