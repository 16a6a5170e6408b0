import { CircleDot, Send, Share } from 'lucide-react';
import { Link } from 'wouter';
import { counted } from '../../../core/base/wording';
import { invitationIn } from '../../../core/study/link';
import { Disclosure } from '../../components/basic/Disclosure';
import { Loading } from '../../components/basic/feedback';
import { Card, Screen } from '../../components/basic/Screen';
import { SubjectPicker } from '../../components/recordings/SubjectPicker';
import { useDoubts } from '../../components/recordings/useDoubts';
import { editRecordings, remove } from '../../stores/library';
import { attempt } from '../../stores/notices';
import { prefer, usePreferences } from '../../stores/preferences';
import { BadLink } from './BadLink';
import { accept, resumeSending, stopSending, useOutbox } from './outbox';
import { useTrialsSince } from './own-trials';
import { isSound, useParticipants } from './participants';
import { saveZip, SendingStatus } from './sending';
import { TrialRows } from './TrialRows';
import { useFromLink } from './useFromLink';
import { WhatIsSent } from './WhatIsSent';
import './study.css';

const TITLE = 'Send to a computer';
const WHO = 'The subject’s name, and any position and notes that you give a trial.';

function Offer({ token }: { token: string }) {
  const subject = usePreferences((state) => state.subject);
  const turnOn = () => {
    prefer({ sending: { token, agreedAt: Date.now() } });
    resumeSending(token);
  };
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
    </Screen>
  );
}

function Sending({ token, agreedAt }: { token: string; agreedAt: number }) {
  const outbox = useOutbox(token)!;
  const kept = useParticipants((state) => state.kept);
  const trials = useDoubts(useTrialsSince(agreedAt), 0);
  if (!trials) return <Loading />;
  const ids = trials.filter((trial) => isSound(trial, kept)).map(({ entry }) => entry.id);
  const unaccepted = ids.filter((id) => !outbox.accepted.includes(id));
  const stamp = () => editRecordings(ids, ({ origin }) => ({ origin: { ...origin, consentedAt: agreedAt } }));
  const action =
    unaccepted.length > 0 ? (
      <button
        className="button primary"
        onClick={() => attempt(() => stamp().then(() => accept(token, unaccepted)))}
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
        <SendingStatus outbox={outbox} ids={ids} onStop={() => stopSending(token)} />
        {ids.length > 0 && (
          <div className="actions">
            <button className="button small" onClick={() => attempt(() => saveZip(ids, 'kinemark-trials'))}>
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
            outbox={outbox}
            remedy={{ title: 'Delete this trial', run: ({ id }) => remove([id], 'that trial') }}
          />
        </Card>
      )}
    </Screen>
  );
}

/** Where a collector's code leads when it has no study. */
export default function SendScreen() {
  const { value: link, fault } = useFromLink(invitationIn);
  const sending = usePreferences((state) => state.sending);
  if (!link?.token) return fault && <BadLink fault={fault} />;
  return sending?.token === link.token ? <Sending {...sending} /> : <Offer token={link.token} />;
}
