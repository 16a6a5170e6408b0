import { useEffect } from 'react';
import { invitationIn, studyIn } from '../../../core/study/link';
import { libraryWorker } from '../../../worker/client';
import { useCapture } from '../record/capture';
import { TrialStage } from '../record/stages';
import { BadLink } from './BadLink';
import { Consent } from './Consent';
import { agree, useParticipants } from './participants';
import { Trials } from './Trials';
import { useFromLink } from './useFromLink';
import '../record/record.css';
import './study.css';

function read(fragment: string) {
  const { study: packed = '', token } = invitationIn(fragment);
  return { study: studyIn(fragment), packed, token };
}

/** Where a study's link leads. It needs nothing else of the app, and no network once it is open. */
export default function ParticipantScreen() {
  const { value: link, fault } = useFromLink(read);
  const participant = useParticipants(({ current }) =>
    current.find(({ agreedTo }) => agreedTo === link?.packed),
  );
  const staged = useCapture(({ phase }) => phase.kind === 'countdown' || phase.kind === 'recording');
  useEffect(() => libraryWorker.warmUp(), []);
  if (staged) return <TrialStage />;
  if (!link) return fault && <BadLink fault={fault} />;
  const { study, packed, token } = link;
  return (
    <div className="study">
      {participant ? (
        <Trials key={participant.code} study={study} participant={participant} token={token} />
      ) : (
        <Consent study={study} collected={token !== undefined} onAgree={() => agree(packed)} />
      )}
    </div>
  );
}
