import { useState } from 'react';
import { counted } from '../../../core/base/wording';
import type { Study } from '../../../core/study/study';
import type { Participant } from '../../../platform/storage/documents';
import { Card, Screen } from '../../components/basic/Screen';
import { ActivityIcon } from '../../components/recordings/activity';
import { WebViewWarning } from '../../components/recordings/WebViewWarning';
import { capitalised, duration } from '../../format';
import { WhatIsSent } from './WhatIsSent';
import { WithdrawSheet } from './Withdraw';

export const WHO = 'A random code in place of your name, the study’s name and how to carry the phone.';

interface Props {
  study: Study;
  collected: boolean;
  /** Those who have taken part on this phone. */
  earlier: Participant[];
  back?: { to: string; title: string };
  onAgree(): void;
}

export function Consent({ study, collected, earlier, back, onAgree }: Props) {
  const [withdrawing, setWithdrawing] = useState(false);
  const { name, activities, trials, seconds, position, consent } = study;
  const agreeing = (
    <button className="button primary" onClick={onAgree}>
      I agree
    </button>
  );
  return (
    <Screen
      title={name}
      subtitle="You are invited to record some movement with this phone."
      back={back}
      action={agreeing}
    >
      <WebViewWarning />
      <Card title="What you will do" aside={`${counted(trials, 'trial')} of ${duration(seconds)} each`}>
        {position && <p>Carry the phone: {position}</p>}
        <div className="rows">
          {activities.map(({ label, instruction }) => (
            <div key={label} className="row">
              <ActivityIcon label={label} />
              <span className="row-text">
                {capitalised(label)}
                <span className="help">{instruction}</span>
              </span>
            </div>
          ))}
        </div>
      </Card>
      {consent && (
        <Card title="From the organiser">
          <p className="consent" dir="auto">
            {consent}
          </p>
        </Card>
      )}
      <Card title="What is sent">
        <WhatIsSent who={WHO} />
        <p>
          {collected
            ? `Trials go to ${location.host}, and only once you accept them.`
            : 'You send it yourself, as one file.'}{' '}
          You can withdraw at any time, from this page. To decline, close it.
        </p>
      </Card>
      {earlier.length > 0 && (
        <button className="link" onClick={() => setWithdrawing(true)}>
          Took part on this phone before? Withdraw
        </button>
      )}
      {withdrawing && <WithdrawSheet earlier={earlier} onClose={() => setWithdrawing(false)} />}
    </Screen>
  );
}
