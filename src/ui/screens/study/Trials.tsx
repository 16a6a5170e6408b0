import { CircleCheck, CircleDot, ListChecks, Send, Share, TriangleAlert } from 'lucide-react';
import { useState } from 'react';
import { counted } from '../../../core/base/wording';
import { labelsOf } from '../../../core/recording/recording';
import type { Study } from '../../../core/study/study';
import type { Participant } from '../../../platform/storage/documents';
import type { RecordingEntry } from '../../../platform/storage/entries';
import { Disclosure } from '../../components/basic/Disclosure';
import { Callout, Loading } from '../../components/basic/feedback';
import { Card, Screen } from '../../components/basic/Screen';
import { Sheet } from '../../components/basic/Sheet';
import { ActivityIcon } from '../../components/recordings/activity';
import { DOUBT_WORDS, useDoubts } from '../../components/recordings/useDoubts';
import { SourceBar } from '../../components/sensing/source';
import { capitalised, duration, listed } from '../../format';
import { useLibrary } from '../../stores/library';
import { attempt } from '../../stores/notices';
import { WHO } from './Consent';
import { useDelivery } from './delivery';
import { accept, handOver, isSound, resumeSending, tasksOf, trialsOf, type Task } from './participants';
import { recordForStudy } from './recording';
import { saveZip, SendingStatus } from './sending';
import { TrialRows } from './TrialRows';
import { WhatIsSent } from './WhatIsSent';
import { WithdrawSheet } from './Withdraw';

function Next({ task: { label, instruction, missing, toRedo }, study }: { task: Task; study: Study }) {
  const doubts = [...new Set(toRedo.flatMap((trial) => trial.doubts))].map((doubt) =>
    DOUBT_WORDS[doubt].toLowerCase(),
  );
  return (
    <section className="card study-step">
      <ActivityIcon label={label} />
      <h2>{capitalised(label)}</h2>
      {instruction && <p dir="auto">{instruction}</p>}
      {study.position && <p>Carry the phone: {study.position}</p>}
      <p className="muted">
        {counted(missing + toRedo.length, 'trial')} of {duration(study.seconds)}. You get a few seconds to put
        the phone in place, and beeps start and end each trial.
      </p>
      {toRedo.length > 0 && (
        <Callout tone="warning" title={`${counted(toRedo.length, 'trial')} to redo: ${listed(doubts)}`}>
          To keep one as it is, tap it below.
        </Callout>
      )}
    </section>
  );
}

/** Only what has left the phone gets a tick. */
const ENDINGS = {
  arrived: [CircleCheck, 'All your trials have arrived', 'Thank you. You can close this page.'],
  'on-their-way': [Send, 'Your trials are on their way', 'Keep this page open until they have arrived.'],
  'held-up': [TriangleAlert, 'Not all your trials have arrived', 'They are safe on this phone.'],
  'to-accept': [ListChecks, 'All recorded', 'Look over your trials if you like, then accept them.'],
  zipped: [CircleCheck, 'Your zip is made', 'Make sure that the organiser gets it. Thank you.'],
  'to-zip': [
    ListChecks,
    'All recorded',
    'Look over your trials if you like, then send the organiser the zip.',
  ],
  removed: [
    TriangleAlert,
    'The organiser has removed you',
    'The collector takes no more of your trials. Withdraw to delete them from this phone too.',
  ],
} as const;

function Ending({ state }: { state: keyof typeof ENDINGS }) {
  const [Icon, title, text] = ENDINGS[state];
  return (
    <section className="card study-step" data-ending={state} aria-live="polite">
      <Icon aria-hidden />
      <h2>{title}</h2>
      <p className="muted">{text}</p>
    </section>
  );
}

function Handover(props: { code: string; unsent: number; onZip(): void; onLeave(): void; onClose(): void }) {
  return (
    <Sheet title="Pass the phone on?" onClose={props.onClose}>
      <p className="muted">The next person reads and agrees for themselves, and gets a code of their own.</p>
      <p>
        Note your code, <strong>{props.code}</strong>. You need it if you want to withdraw later.
      </p>
      {props.unsent > 0 && (
        <Callout
          tone="warning"
          title={`${counted(props.unsent, 'trial')} not sent yet`}
          action={{ title: 'Save the zip', run: props.onZip }}
        >
          Afterwards your trials can be had only from this phone’s library.
        </Callout>
      )}
      <button className="button primary" onClick={props.onLeave}>
        Start the next person
      </button>
    </Sheet>
  );
}

interface Props {
  study: Study;
  participant: Participant;
  back?: { to: string; title: string };
}

/** A participant's whole way, from their first trial to sending. */
export function Trials({ study, participant, back }: Props) {
  const recordings = useLibrary((library) => library.recordings);
  const { code, kept, zipped, accepted, arrived, token, stopped } = participant;
  const checked = useDoubts(trialsOf(recordings, study, participant), study.seconds);
  const { state, refused } = useDelivery(code);
  const [sheet, setSheet] = useState<'handover' | 'withdraw'>();
  if (!checked) return <Loading />;

  const tasks = tasksOf(study, checked, kept);
  const removed = state.kind === 'closed' && state.cause === 'withdrawn';
  const next = removed ? undefined : tasks.find(({ missing, toRedo }) => missing + toRedo.length > 0);
  const trials = tasks.flatMap((task) => task.trials);
  const ids = trials.filter((trial) => isSound(trial, kept)).map(({ entry }) => entry.id);
  const sending = token !== undefined && !stopped && state.kind !== 'closed';
  const unaccepted = sending ? ids.filter((id) => !accepted.includes(id)) : [];
  const awaited = ids.filter((id) => !arrived.includes(id));
  const unsent = awaited.filter((id) => !zipped.includes(id));

  const record = (label: string, missing: number, replaced: RecordingEntry[]) =>
    attempt(() => recordForStudy(study, participant, label, missing, replaced));
  const zip = () => attempt(() => saveZip(ids, [study.name, code], code));
  const size = next ? 'button small' : 'button primary';
  const accepting = sending && unaccepted.length > 0 && (
    <button className={size} onClick={() => attempt(() => accept(code, unaccepted))}>
      <Send aria-hidden />
      Accept and send {counted(unaccepted.length, 'trial')}
    </button>
  );
  const zipping = ids.length > 0 && !removed && (
    <button className={sending ? 'button small' : size} onClick={zip}>
      <Share aria-hidden />
      Send as a zip
    </button>
  );
  const recording = next && (
    <button
      className="button primary"
      onClick={() =>
        record(
          next.label,
          next.missing,
          next.toRedo.map(({ entry }) => entry),
        )
      }
    >
      <CircleDot aria-hidden />
      <span className="clipped">
        {next.missing > 0 ? 'Record' : 'Redo'} {next.label}
      </span>
    </button>
  );
  const heldUp = state.kind === 'retrying' || (state.kind === 'idle' && refused.length > 0);
  const bySending = unaccepted.length > 0 ? 'to-accept' : heldUp ? 'held-up' : 'on-their-way';
  const byZip = unsent.length > 0 ? 'to-zip' : 'zipped';

  return (
    <Screen
      title={study.name}
      subtitle={
        <>
          You are <strong data-testid="participant">{participant.code}</strong> · {ids.length} of{' '}
          {counted(study.trials * tasks.length, 'trial')}
        </>
      }
      back={back}
      action={recording ?? (sending ? accepting : zipping)}
    >
      <SourceBar onLeave={() => undefined} />
      {next ? (
        <Next task={next} study={study} />
      ) : (
        <Ending
          state={removed ? 'removed' : awaited.length === 0 ? 'arrived' : sending ? bySending : byZip}
        />
      )}
      <Card>
        {sending && <SendingStatus person={participant} ids={ids} />}
        {token && stopped && (
          <div className="sending">
            <strong role="status">Sending is off</strong>
            <button className="button small" onClick={() => attempt(() => resumeSending(code))}>
              Turn it on
            </button>
          </div>
        )}
        {ids.length > 0 && (next || sending) && (
          <div className="actions">
            {next && accepting}
            {zipping}
          </div>
        )}
        <Disclosure title="What is sent">
          <WhatIsSent who={WHO} />
        </Disclosure>
        {study.consent && (
          <Disclosure title="What you agreed to">
            <p className="consent" dir="auto">
              {study.consent}
            </p>
          </Disclosure>
        )}
      </Card>
      {trials.length > 0 && (
        <Card title="Your trials">
          <TrialRows
            trials={trials}
            person={participant}
            remedy={{ title: 'Redo this trial', run: (entry) => record(labelsOf(entry)[0], 0, [entry]) }}
          />
        </Card>
      )}
      <button className="link" onClick={() => setSheet('handover')}>
        Pass the phone to someone else
      </button>
      <button className="link" onClick={() => setSheet('withdraw')}>
        Withdraw from this study
      </button>
      {sheet === 'handover' && (
        <Handover
          code={code}
          unsent={unsent.filter((id) => !accepted.includes(id)).length}
          onZip={zip}
          onLeave={() => attempt(() => handOver(code))}
          onClose={() => setSheet(undefined)}
        />
      )}
      {sheet === 'withdraw' && <WithdrawSheet person={participant} onClose={() => setSheet(undefined)} />}
    </Screen>
  );
}
