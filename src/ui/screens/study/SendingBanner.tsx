import { useLocation } from 'wouter';
import { counted } from '../../../core/base/wording';
import { linkTo } from '../../../core/study/link';
import type { Participant } from '../../../platform/storage/documents';
import { Callout } from '../../components/basic/feedback';
import { useSteady } from '../../components/basic/taps';
import { useLibrary } from '../../stores/library';
import { useTrialsSince } from './own-trials';
import { OWNER } from './participants';
// Keeps everyone's accepted trials going, on any screen and after a reload.
import './delivery';

function Banner({ token, agreedAt, arrived }: Participant) {
  const count = useSteady(useTrialsSince(agreedAt).filter(({ id }) => !arrived.includes(id)).length);
  const open = () => location.assign(linkTo(location.href, { token }));
  return (
    <Callout title="Sending is on" action={{ title: 'Send or stop', run: open }}>
      <p>{count > 0 ? `${counted(count, 'trial')} not sent yet.` : 'No trial is waiting.'}</p>
    </Callout>
  );
}

/** On every screen for as long as the phone's owner has sending on. */
export default function SendingBanner() {
  const owner = useLibrary(({ participants }) => participants.find(({ code }) => code === OWNER));
  const [path] = useLocation();
  const on = owner?.token && owner.current && !owner.stopped;
  return on && !/^\/(study|send)\//.test(path) ? <Banner {...owner} /> : null;
}
