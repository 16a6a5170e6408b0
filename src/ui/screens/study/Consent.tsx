import { counted } from '../../../core/base/wording';
import type { Study } from '../../../core/study/study';
import { Card, Screen } from '../../components/basic/Screen';
import { ActivityIcon } from '../../components/recordings/activity';
import { WebViewWarning } from '../../components/recordings/WebViewWarning';
import { capitalised, duration } from '../../format';
import { WhatIsSent } from './WhatIsSent';

export const WHO =
  'A random participant code in place of your name, the study’s name and how to carry the phone.';

export function Consent({
  study,
  collected,
  onAgree,
}: {
  study: Study;
  collected: boolean;
  onAgree(): void;
}) {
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
          You can stop at any time. To decline, close this page.
        </p>
      </Card>
    </Screen>
  );
}
