import { CircleCheck, CircleDot, Send, Share } from 'lucide-react';
import { useState } from 'react';
import { counted } from '../../../core/base/wording';
import { labelsOf } from '../../../core/recording/recording';
import type { Study } from '../../../core/study/study';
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
import { accept, resumeSending, stopSending, useContact, useOutbox } from './outbox';
import {
  isSound,
  leave,
  tasksOf,
  trialsOf,
  useParticipants,
  type Participant,
  type Task,
} from './participants';
import { recordForStudy } from './recording';
import { saveZip, SendingStatus } from './sending';
import { TrialRows } from './TrialRows';
import { WhatIsSent } from './WhatIsSent';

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

const ENDINGS = {
  arrived: ['All your trials have arrived', 'Thank you. You can close this page.'],
  'on-their-way': ['Your trials are on their way', 'Keep this page open until they have arrived.'],
  'to-accept': ['All recorded', 'Look over your trials if you like, then accept them.'],
  zipped: ['Your zip is made', 'Make sure that the organiser gets it. Thank you.'],
  'to-zip': ['All recorded', 'Look over your trials if you like, then send the organiser the zip.'],
};

function Ending({ state }: { state: keyof typeof ENDINGS }) {
  const [title, text] = ENDINGS[state];
  return (
    <section className="card study-step" aria-live="polite">
      <CircleCheck aria-hidden />
      <h2>{title}</h2>
      <p className="muted">{text}</p>
    </section>
  );
}

function Handover(props: { unsent: number; onZip(): void; onLeave(): void; onClose(): void }) {
  return (
    <Sheet title="Start a new participant?" onClose={props.onClose}>
      <p className="muted">They will read and agree for themselves, and get a code of their own.</p>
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
        Start a new participant
      </button>
    </Sheet>
  );
}

/** A participant's whole way, from their first trial to sending. */
export function Trials({
  study,
  participant,
  token,
}: {
  study: Study;
  participant: Participant;
  token?: string;
}) {
  const recordings = useLibrary((library) => library.recordings);
  const loading = useLibrary(({ state }) => state.kind === 'loading');
  const { kept, zipped } = useParticipants();
  const checked = useDoubts(trialsOf(recordings, study, participant), study.seconds);
  const outbox = useOutbox(token);
  const contact = useContact(({ contacts }) => contacts.get(token ?? ''));
  const [handingOver, setHandingOver] = useState(false);
  if (!checked || loading) return <Loading />;

  const tasks = tasksOf(study, checked, kept);
  const next = tasks.find(({ missing, toRedo }) => missing + toRedo.length > 0);
  const trials = tasks.flatMap((task) => task.trials);
  const ids = trials.filter((trial) => isSound(trial, kept)).map(({ entry }) => entry.id);
  const sending = outbox && !outbox.stopped && contact !== 'no-collector' ? outbox : undefined;
  const unaccepted = sending ? ids.filter((id) => !sending.accepted.includes(id)) : [];
  const awaited = ids.filter((id) => !outbox?.arrived.includes(id));
  const unsent = awaited.filter((id) => !zipped.includes(id));

  const record = (label: string, missing: number, replaced: RecordingEntry[]) =>
    attempt(() => recordForStudy(study, participant, label, missing, replaced));
  const zip = () => attempt(() => saveZip(ids, study.name, participant.code));
  const size = next ? 'button small' : 'button primary';
  const accepting = sending && unaccepted.length > 0 && (
    <button className={size} onClick={() => accept(sending.token, unaccepted)}>
      <Send aria-hidden />
      Accept and send {counted(unaccepted.length, 'trial')}
    </button>
  );
  const zipping = ids.length > 0 && (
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
  const bySending = unaccepted.length > 0 ? 'to-accept' : 'on-their-way';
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
      action={recording ?? (sending ? accepting : zipping)}
    >
      <SourceBar onLeave={() => undefined} />
      {next ? (
        <Next task={next} study={study} />
      ) : (
        <Ending state={awaited.length === 0 ? 'arrived' : sending ? bySending : byZip} />
      )}
      <Card>
        {sending && <SendingStatus outbox={sending} ids={ids} onStop={() => stopSending(sending.token)} />}
        {outbox?.stopped && (
          <div className="sending">
            <strong role="status">Sending is off</strong>
            <button className="button small" onClick={() => resumeSending(outbox.token)}>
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
            outbox={outbox}
            remedy={{ title: 'Redo this trial', run: (entry) => record(labelsOf(entry)[0], 0, [entry]) }}
          />
        </Card>
      )}
      <button className="link" onClick={() => setHandingOver(true)}>
        Pass the phone to someone else
      </button>
      {handingOver && (
        <Handover
          unsent={unsent.length}
          onZip={zip}
          onLeave={() => leave(participant.agreedTo)}
          onClose={() => setHandingOver(false)}
        />
      )}
    </Screen>
  );
}
