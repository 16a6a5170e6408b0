import { ChevronRight, CircleDot, Hand } from 'lucide-react';
import { Link } from 'wouter';
import { Segmented, toggled } from '../../components/basic/controls';
import { Card, Screen } from '../../components/basic/Screen';
import { ActivityPicker } from '../../components/recordings/ActivityPicker';
import { SubjectPicker } from '../../components/recordings/SubjectPicker';
import { WebViewWarning } from '../../components/recordings/WebViewWarning';
import { SourceBar } from '../../components/sensing/source';
import { duration } from '../../format';
import { leadIn, type Step } from '../../machines/capture';
import { useLibrary } from '../../stores/library';
import { stopLive } from '../../stores/live';
import { attempt } from '../../stores/notices';
import { prefer, usePreferences, type Preferences } from '../../stores/preferences';
import { recordGestures, recordTrials, useCapture, useLatestSitting } from './capture';
import { JustSaved } from './JustSaved';
import { GestureStage, TrialStage } from './stages';
import './record.css';

const inSeconds = (values: number[]) => values.map((seconds) => [seconds, `${seconds} s`] as const);

function guidedSteps({ guidedActivities, guidedTrials, guidedSeconds }: Preferences): Step[] {
  return guidedActivities.flatMap((label) =>
    Array<Step>(guidedTrials).fill({ label, seconds: guidedSeconds }),
  );
}

function Guided(chosen: Preferences) {
  return (
    <>
      <Card>
        <ActivityPicker
          title="Activities"
          chosen={chosen.guidedActivities}
          onPick={(label) => prefer({ guidedActivities: toggled(chosen.guidedActivities, label) })}
        />
        <p className="help">
          Put the phone in a pocket. A voice names each activity, and beeps start and end each trial.
        </p>
      </Card>
      <Card>
        <Segmented
          title="Trials of each"
          value={chosen.guidedTrials}
          options={[2, 3, 4, 5].map((count) => [count, `${count}`])}
          onChange={(guidedTrials) => prefer({ guidedTrials })}
        />
        <Segmented
          title="Length of a trial"
          value={chosen.guidedSeconds}
          options={inSeconds([5, 10, 20, 30])}
          onChange={(guidedSeconds) => prefer({ guidedSeconds })}
        />
        <SubjectPicker subject={chosen.subject} onPick={(subject) => prefer({ subject })} />
      </Card>
    </>
  );
}

function Single(chosen: Preferences) {
  return (
    <>
      <Card>
        <ActivityPicker
          title="Activity"
          chosen={[chosen.activity]}
          onPick={(activity) => prefer({ activity })}
        />
      </Card>
      <Card>
        <Segmented
          title="Length"
          value={chosen.trialSeconds}
          options={[...inSeconds([5, 10, 30, 60]), [0, 'Until stopped']]}
          onChange={(trialSeconds) => prefer({ trialSeconds })}
        />
        <Segmented
          title="Countdown"
          value={chosen.countdownSeconds}
          options={inSeconds([1, 3, 5, 10])}
          onChange={(countdownSeconds) => prefer({ countdownSeconds })}
        />
        <SubjectPicker subject={chosen.subject} onPick={(subject) => prefer({ subject })} />
      </Card>
    </>
  );
}

function Gestures(chosen: Preferences) {
  return (
    <>
      <div className="card rows">
        <Link href="/record/gesture" className="row">
          <Hand aria-hidden />
          <span className="row-text">
            Teach a gesture
            <span className="help">Make it once, name it, and try it</span>
          </span>
          <ChevronRight aria-hidden />
        </Link>
      </div>
      <Card>
        <ActivityPicker
          title="Gesture"
          kind="gestures"
          chosen={[chosen.gesture]}
          onPick={(gesture) => prefer({ gesture })}
        />
        <p className="help">
          To collect many examples in a row, hold the button while you draw each in the air.
        </p>
      </Card>
      <Card>
        <SubjectPicker subject={chosen.subject} onPick={(subject) => prefer({ subject })} />
      </Card>
    </>
  );
}

function modeOf(chosen: Preferences) {
  if (chosen.recordMode === 'gesture')
    return { Form: Gestures, title: 'Record gestures', start: recordGestures };
  if (chosen.recordMode === 'single') {
    const step = { label: chosen.activity, seconds: chosen.trialSeconds };
    return { Form: Single, title: `Record ${step.label}`, start: () => recordTrials([step], false) };
  }
  const steps = guidedSteps(chosen);
  const seconds = steps.reduce((sum, step, i) => sum + leadIn(steps, i) + step.seconds, 0);
  if (steps.length === 0) return { Form: Guided, title: 'Choose an activity' };
  return {
    Form: Guided,
    title: `Start recording · ${duration(seconds)}`,
    start: () => recordTrials(steps, true),
  };
}

export default function RecordScreen() {
  const chosen = usePreferences();
  const phase = useCapture((capture) => capture.phase.kind);
  const { ids } = useLatestSitting();
  const saved = useLibrary((library) => library.recordings)
    .filter(({ id, status }) => ids.includes(id) && status !== 'recording')
    .reverse();
  const named = chosen.activities.length + chosen.gestures.length > 0;
  if (phase === 'gestures') return <GestureStage />;
  if (phase === 'countdown' || phase === 'recording') return <TrialStage />;
  const { Form, title, start } = modeOf(chosen);
  const action = (
    <button
      className={saved.length > 0 ? 'button' : 'button primary'}
      disabled={!start}
      onClick={() => start && attempt(start)}
    >
      <CircleDot aria-hidden />
      <span className="clipped">{phase === 'waiting' ? 'Waiting for motion…' : title}</span>
    </button>
  );
  return (
    <Screen title="Record" action={action}>
      <WebViewWarning />
      {saved.length > 0 && <JustSaved trials={saved} />}
      <SourceBar onLeave={stopLive} />
      <Segmented
        title="What to record"
        untitled
        value={chosen.recordMode}
        options={[
          ['guided', 'Guided'],
          ['single', 'One trial'],
          ['gesture', 'Gestures'],
        ]}
        onChange={(recordMode) => prefer({ recordMode })}
      />
      <div className="columns">
        <Form {...chosen} />
      </div>
      <Link href="/studies" className="link">
        Record with a group: make a study
      </Link>
      {named && (
        <Link href="/library/activities" className="link">
          Rename or remove an activity
        </Link>
      )}
    </Screen>
  );
}
