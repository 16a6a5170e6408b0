import { useLocation } from 'wouter';
import { counted } from '../../../core/base/wording';
import { linkTo } from '../../../core/study/link';
import { Callout } from '../../components/basic/feedback';
import { useSteady } from '../../components/basic/taps';
import { useOutbox } from './outbox';
import { useTrialsSince } from './own-trials';

/** On every screen for as long as sending is on. It also keeps accepted trials going after a reload. */
export default function SendingBanner({ token, agreedAt }: { token: string; agreedAt: number }) {
  const { arrived } = useOutbox(token)!;
  const trials = useTrialsSince(agreedAt);
  const [path] = useLocation();
  const count = useSteady(trials.filter(({ id }) => !arrived.includes(id)).length);
  if (/^\/(study|send)\//.test(path)) return null;
  const open = () => location.assign(linkTo(location.href, { token }));
  return (
    <Callout title="Sending is on" action={{ title: 'Send or stop', run: open }}>
      <p>{count > 0 ? `${counted(count, 'trial')} not sent yet.` : 'No trial is waiting.'}</p>
    </Callout>
  );
}
