import { CircleDot, Send, Share } from 'lucide-react';
import { Link } from 'wouter';
import { counted } from '../../../core/base/wording';
import { invitationIn } from '../../../core/study/link';
import type { Participant } from '../../../platform/storage/documents';
import { Disclosure } from '../../components/basic/Disclosure';
import { Loading } from '../../components/basic/feedback';
import { Card, Screen } from '../../components/basic/Screen';
import { SubjectPicker } from '../../components/recordings/SubjectPicker';
import { useDoubts } from '../../components/recordings/useDoubts';
import { editRecordings, remove, updateParticipant, useLibrary } from '../../stores/library';
import { attempt, notify } from '../../stores/notices';
import { prefer, usePreferences } from '../../stores/preferences';
import { BadLink } from './BadLink';
import { useTrialsSince } from './own-trials';
import { accept, change, isSound, newcomer, OWNER, stopSending, withToken } from './participants';
import { saveZip, SendingStatus } from './sending';
import { TrialRows } from './TrialRows';
import { useFromLink } from './useFromLink';
import { WhatIsSent } from './WhatIsSent';
import { recall } from './withdrawal';
import './study.css';

const TITLE = 'Send to a computer';
const WHO = 'The person’s name, and any position and notes that you give a trial.';

async function takeBack({ token, secret, arrived }: Participant): Promise<void> {
  await stopSending(OWNER);
  const outcome = await recall({ token, secret, arrived: arrived.length });
  if (outcome === 'unreached')
    throw new Error('The collector cannot be reached, so it still has your trials.');
  if (outcome === 'kept')
    throw new Error('The collector may still have some of your trials. Ask whoever runs it to remove them.');
  await change(OWNER, () => ({ accepted: [], arrived: [] }));
  notify({ text: 'The collector has deleted your trials. They are still in your library.' });
}

function TakeBack({ owner }: { owner?: Participant }) {
  if (!owner?.arrived.length) return null;
  return (
    <button className="link" onClick={() => attempt(() => takeBack(owner))}>
      Stop, and take back {counted(owner.arrived.length, 'trial')}
    </button>
  );
}

function Offer({ token, owner }: { token: string; owner?: Participant }) {
  const subject = usePreferences((state) => state.subject);
  const turnOn = () =>
    attempt(() =>
      updateParticipant(OWNER, (before) => ({
        ...withToken(before ?? newcomer(OWNER), token),
        ...{ agreedAt: Date.now(), current: true, stopped: false },
      })),
    );
  const agreeing = (
    <button className="button primary" onClick={turnOn}>
      Agree and turn sending on
    </button>
  );
  return (
    <Screen title={TITLE} subtitle="Sending is off." action={agreeing}>
      <Card title="What is sent">
        <p>
          Trials that you record from now on can go to {location.host}, each once you have accepted it. What
          is already in your library stays here.
        </p>
        <WhatIsSent who={WHO} />
      </Card>
      <Card>
        <SubjectPicker subject={subject} onPick={(picked) => prefer({ subject: picked })} />
      </Card>
      {owner?.token === token && <TakeBack owner={owner} />}
    </Screen>
  );
}

function Sending({ owner }: { owner: Participant }) {
  const { agreedAt, kept, accepted } = owner;
  const trials = useDoubts(useTrialsSince(agreedAt), 0);
  if (!trials) return <Loading />;
  const ids = trials.filter((trial) => isSound(trial, kept)).map(({ entry }) => entry.id);
  const unaccepted = ids.filter((id) => !accepted.includes(id));
  const stamp = () => editRecordings(ids, ({ origin }) => ({ origin: { ...origin, consentedAt: agreedAt } }));
  const action =
    unaccepted.length > 0 ? (
      <button
        className="button primary"
        onClick={() => attempt(() => stamp().then(() => accept(OWNER, unaccepted)))}
      >
        <Send aria-hidden />
        Accept and send {counted(unaccepted.length, 'trial')}
      </button>
    ) : (
      <Link href="/record" className="button primary">
        <CircleDot aria-hidden />
        Record trials
      </Link>
    );
  return (
    <Screen title={TITLE} action={action}>
      <Card>
        <SendingStatus person={owner} ids={ids} />
        {ids.length > 0 && (
          <div className="actions">
            <button className="button small" onClick={() => attempt(() => saveZip(ids, ['kinemark-trials']))}>
              <Share aria-hidden />
              Send as a zip
            </button>
          </div>
        )}
        <Disclosure title="What is sent">
          <WhatIsSent who={WHO} />
        </Disclosure>
      </Card>
      {trials.length > 0 && (
        <Card title="Recorded since you agreed">
          <TrialRows
            trials={trials}
            person={owner}
            remedy={{ title: 'Delete this trial', run: ({ id }) => remove([id], 'that trial') }}
          />
        </Card>
      )}
      <TakeBack owner={owner} />
    </Screen>
  );
}

/** Where a collector's code leads when it has no study. */
export default function SendScreen() {
  const { value: link, fault } = useFromLink(invitationIn);
  const owner = useLibrary(({ participants }) => participants.find(({ code }) => code === OWNER));
  const loading = useLibrary(({ state }) => state.kind === 'loading');
  if (!link?.token) return fault && <BadLink fault={fault} />;
  if (loading) return <Loading />;
  const on = owner?.token === link.token && owner.current && !owner.stopped;
  return on ? <Sending owner={owner} /> : <Offer token={link.token} owner={owner} />;
}
