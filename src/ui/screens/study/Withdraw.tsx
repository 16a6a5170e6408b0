import { useState } from 'react';
import { subjectKey } from '../../../core/study/study';
import type { Participant } from '../../../platform/storage/documents';
import { Callout, Loading } from '../../components/basic/feedback';
import { Card, Screen } from '../../components/basic/Screen';
import { Sheet } from '../../components/basic/Sheet';
import { TextField } from '../../components/basic/TextField';
import { attempt } from '../../stores/notices';
import { askCollector, forget, leaveStudy, type Departure } from './withdrawal';

/** For whoever has the phone, or with `earlier`, for one of those who had it before, who must know their code. */
export function WithdrawSheet(props: { person?: Participant; earlier?: Participant[]; onClose(): void }) {
  const [typed, setTyped] = useState('');
  const person = props.person ?? props.earlier?.find(({ code }) => code === subjectKey(typed));
  const unknown = !person && typed.replace(/\W/g, '').length >= 9;
  return (
    <Sheet title="Withdraw from this study?" onClose={props.onClose}>
      <p className="muted">
        Your trials are deleted from this phone, and from the collector if they went to one. This cannot be
        undone.
      </p>
      {!props.person && (
        <TextField
          title="Your code"
          placeholder="P-7K3Q-XM2A"
          help={
            unknown ? 'Nobody with that code took part on this phone.' : 'It was shown above your trials.'
          }
          value={typed}
          onChange={setTyped}
        />
      )}
      <button
        className="button danger"
        disabled={!person}
        onClick={() => (props.onClose(), attempt(() => leaveStudy(person!)))}
      >
        Withdraw and delete my trials
      </button>
      <button className="button" onClick={props.onClose}>
        Stay in the study
      </button>
    </Sheet>
  );
}

export function Withdrawn({ departure, name }: { departure: Departure; name: string }) {
  const { code, collector, handedOver } = departure;
  if (collector === 'asking') return <Loading text="Deleting your trials…" />;
  const copies = handedOver || collector === 'unreached' || collector === 'kept';
  const done = (
    <button className={copies ? 'button' : 'button primary'} onClick={() => forget(code)}>
      {copies ? 'I have noted my code' : 'Done'}
    </button>
  );
  return (
    <Screen title="You have withdrawn" subtitle={name} action={done}>
      <Card>
        <p role="status">
          Your trials are deleted from this phone{collector === 'deleted' && ' and from the collector'}.
          {!copies && collector === 'unused' && ' None had reached the organiser.'}
        </p>
        {collector === 'unreached' && (
          <Callout
            tone="warning"
            title="The collector cannot be reached"
            action={{ title: 'Try again', run: () => attempt(() => askCollector(departure)) }}
          >
            It may still have your trials.
          </Callout>
        )}
      </Card>
      {(copies || collector === 'deleted') && (
        <section className="card study-step">
          <p>
            {copies
              ? 'The organiser may have your trials. Give them this code, and ask them to remove you.'
              : 'If the organiser has already copied your trials, they can remove those by this code.'}
          </p>
          <strong className="own-code">{code}</strong>
        </section>
      )}
    </Screen>
  );
}
