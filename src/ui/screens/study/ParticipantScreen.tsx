import { useEffect, useState } from 'react';
import { FROM_COLLECTOR, invitationIn, unpackStudy } from '../../../core/study/link';
import { tagOf, type Study } from '../../../core/study/study';
import { libraryWorker } from '../../../worker/client';
import { Loading } from '../../components/basic/feedback';
import { updateParticipant, useLibrary } from '../../stores/library';
import { pathOfStudy } from '../../stores/narrowing';
import { attempt } from '../../stores/notices';
import { useCapture } from '../record/capture';
import { TrialStage } from '../record/stages';
import { BadLink } from './BadLink';
import { Consent } from './Consent';
import { FetchStudy } from './FetchStudy';
import { change, hasAgreedTo, newCode, newcomer, withToken } from './participants';
import { Trials } from './Trials';
import { useFromLink } from './useFromLink';
import { Withdrawn } from './Withdraw';
import { useDepartures } from './withdrawal';
import '../record/record.css';
import './study.css';

function read(fragment: string) {
  const { study: packed = '', token } = invitationIn(fragment);
  return { study: packed === FROM_COLLECTOR && token ? undefined : unpackStudy(packed), packed, token };
}

function TakingPart({ study, packed, token }: { study: Study; packed: string; token?: string }) {
  const tag = tagOf(study);
  const people = useLibrary((library) => library.participants).filter((person) => person.study === tag);
  const participant = people.find((person) => person.current && hasAgreedTo(person, study));
  const departure = useDepartures(({ departures }) => departures.find((one) => one.study === tag));
  // Only the organiser's own library has the study, and only they have somewhere to go back to.
  const organises = useLibrary(({ studies }) => studies.some((own) => tagOf(own) === tag));
  const back = organises ? { to: pathOfStudy(tag), title: 'Your study' } : undefined;
  // Made beforehand, so that two taps make one person.
  const [unused, setUnused] = useState(newCode);
  if (participant?.code === unused) setUnused(newCode());
  const moved = token !== undefined && participant?.token !== token ? participant?.code : undefined;
  useEffect(() => {
    if (moved) attempt(() => change(moved, (person) => withToken(person, token!)));
  }, [moved, token]);

  if (departure) return <Withdrawn departure={departure} name={study.name} />;
  if (participant)
    return <Trials key={participant.code} study={study} participant={participant} back={back} />;
  const agree = () =>
    attempt(() => updateParticipant(unused, (before) => before ?? newcomer(unused, tag, packed, token)));
  return (
    <Consent study={study} collected={token !== undefined} earlier={people} back={back} onAgree={agree} />
  );
}

/** Where a study's link leads. It needs nothing else of the app, and no network once it is open. */
export default function ParticipantScreen() {
  const { value: link, fault } = useFromLink(read);
  const loading = useLibrary(({ state }) => state.kind === 'loading');
  const staged = useCapture(({ phase }) => phase.kind === 'countdown' || phase.kind === 'recording');
  useEffect(() => libraryWorker.warmUp(), []);
  if (staged) return <TrialStage />;
  if (!link) return fault && <BadLink fault={fault} />;
  const { study, packed, token } = link;
  if (!study) return <FetchStudy token={token!} />;
  return (
    <div className="study">
      {loading ? <Loading /> : <TakingPart study={study} packed={packed} token={token} />}
    </div>
  );
}
