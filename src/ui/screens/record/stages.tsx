import { Check, Lock, Square } from 'lucide-react';
import { counted } from '../../../core/base/wording';
import { Callout } from '../../components/basic/feedback';
import { Card, Screen } from '../../components/basic/Screen';
import { Sheet } from '../../components/basic/Sheet';
import { useSteady } from '../../components/basic/taps';
import { ActivityIcon, tint } from '../../components/recordings/activity';
import { ActivityPicker } from '../../components/recordings/ActivityPicker';
import { HoldButton } from '../../components/sensing/HoldButton';
import { LivePlots } from '../../components/sensing/LivePlots';
import { PocketLock } from '../../components/sensing/PocketLock';
import { SampleRate, SensorWarnings, SourceBar } from '../../components/sensing/source';
import { capitalised, clock } from '../../format';
import { remove } from '../../stores/library';
import { attempt } from '../../stores/notices';
import { prefer, usePreferences } from '../../stores/preferences';
import { holdGesture, releaseGesture, stopAndDiscard, stopCapture, useCapture } from './capture';

function Signal() {
  return (
    <Card title="Signal" aside={<SampleRate />}>
      <LivePlots />
    </Card>
  );
}

/** The large number of a countdown or a trial, and what it counts. */
function useReading() {
  const { phase, steps, stepIndex } = useCapture();
  const { label, seconds: length } = steps[stepIndex];
  const seconds = phase.kind === 'recording' ? phase.seconds : 0;
  let [figure, caption] = [clock(seconds), 'until you stop'];
  if (phase.kind === 'countdown') [figure, caption] = [`${phase.secondsLeft}`, 'get ready'];
  else if (length > 0) [figure, caption] = [`${Math.max(Math.ceil(length - seconds), 1)}`, 'seconds left'];
  return { phase, label, length, seconds, figure, caption, note: 'note' in phase ? phase.note : undefined };
}

function Locked({ place }: { place: string }) {
  const { phase, label, figure, caption, note } = useReading();
  return (
    <PocketLock label={label} onUnlock={() => useCapture.setState({ locked: false })}>
      <p>
        <strong>{figure}</strong> {caption}
      </p>
      <p>{phase.kind === 'recording' && phase.fault ? 'Not being saved' : place}</p>
      {note && <p className="locked-note">{note}</p>}
    </PocketLock>
  );
}

/** What Back opens. The choices are the same in a countdown, so that none moves when the trial begins. */
function StopSheet({ recording }: { recording: boolean }) {
  const saved = useCapture((capture) => capture.saved.length);
  const goOn = () => useCapture.setState({ asking: false });
  const text = useSteady(
    (recording ? 'This trial is still being recorded.' : 'The next trial has not begun yet.') +
      (saved > 0 ? ` You keep the ${counted(saved, 'trial')} before it either way.` : ''),
  );
  return (
    <Sheet title="Stop recording?" onClose={goOn}>
      <p className="muted">{text}</p>
      <button className="button primary" onClick={goOn}>
        Go on recording
      </button>
      <button className="button" onClick={stopCapture}>
        Stop and save
      </button>
      <button className="button danger" onClick={stopAndDiscard}>
        Stop and discard this trial
      </button>
    </Sheet>
  );
}

function Dial() {
  const { phase, label, length, seconds, figure, caption, note } = useReading();
  const share =
    phase.kind !== 'recording'
      ? 0
      : length > 0
        ? Math.min(1, (seconds + 1) / length)
        : ((seconds % 60) + 1) / 60;
  return (
    <section className="card dial-card" style={tint(label)} data-recording={phase.kind === 'recording'}>
      <h2 aria-live="assertive" aria-atomic>
        <ActivityIcon label={label} />
        <span className="unseen">{phase.kind === 'recording' ? 'Recording' : 'Get ready for'} </span>
        {capitalised(label)}
      </h2>
      <div className="dial">
        <svg viewBox="0 0 100 100" aria-hidden>
          <circle cx="50" cy="50" r="46" />
          {share > 0 && <circle cx="50" cy="50" r="46" pathLength={1} strokeDasharray={`${share} 1`} />}
        </svg>
        <p role="timer" data-long={figure.length > 3}>
          <strong>{figure}</strong> {caption}
        </p>
      </div>
      {note && <Callout tone="warning">{note}</Callout>}
      {phase.kind === 'recording' && phase.fault && (
        <Callout tone="fault" title="This trial is not being saved">
          {phase.fault} You can still export it when it ends.
        </Callout>
      )}
    </section>
  );
}

export function TrialStage() {
  const recording = useCapture(({ phase }) => phase.kind === 'recording');
  const place = useCapture(({ steps, stepIndex }) =>
    steps.length > 1 ? `Trial ${stepIndex + 1} of ${steps.length}` : '',
  );
  const locked = useCapture((capture) => capture.locked);
  const asking = useCapture((capture) => capture.asking);
  const action = locked ? (
    <Locked place={place} />
  ) : (
    <>
      <button className="button" onClick={() => useCapture.setState({ locked: true })}>
        <Lock aria-hidden />
        Pocket lock
      </button>
      <button className="button primary" onClick={stopCapture}>
        <Square aria-hidden />
        Stop
      </button>
    </>
  );
  return (
    <div className="stage">
      <Screen
        title={recording ? 'Recording' : 'Get ready'}
        tools={place && <span className="badge">{place}</span>}
        action={action}
      >
        <SourceBar />
        <div className="columns">
          <Dial />
          <div className="stack">
            <SensorWarnings />
            {!locked && <Signal />}
          </div>
        </div>
        {asking && <StopSheet recording={recording} />}
      </Screen>
    </div>
  );
}

export function GestureStage() {
  const gesture = usePreferences((state) => state.gesture);
  const saved = useCapture((capture) => capture.saved);
  const takeBack = () => {
    void remove([saved.at(-1)!.id], 'the last gesture');
    useCapture.setState({ saved: saved.slice(0, -1) });
  };
  const done = (
    <button className="button small" onClick={stopCapture}>
      <Check aria-hidden />
      Done
    </button>
  );
  const hold = (
    <HoldButton
      title="Hold and move"
      onHold={() => holdGesture(gesture)}
      onRelease={() => attempt(releaseGesture)}
    />
  );
  return (
    <div className="stage">
      <Screen title="Gestures" tools={done} action={hold}>
        <SourceBar steerable />
        <SensorWarnings />
        <div className="columns">
          <Card>
            <ActivityPicker
              title="Gesture"
              kind="gestures"
              chosen={[gesture]}
              onPick={(label) => prefer({ gesture: label })}
            />
            <div className="card-head">
              <strong role="status">
                {counted(saved.filter(({ label }) => label === gesture).length, 'example')} of {gesture}
              </strong>
              {saved.length > 0 && (
                <button className="link" onClick={takeBack}>
                  Delete the last
                </button>
              )}
            </div>
          </Card>
          <Signal />
        </div>
      </Screen>
    </div>
  );
}
