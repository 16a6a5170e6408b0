import { Link, Redirect } from 'wouter';
import { listenerTokenIn } from '../../../core/study/link';
import { Card, Screen } from '../../components/basic/Screen';
import { BadLink } from '../study/BadLink';
import { useFromLink } from '../study/useFromLink';
import { pair } from './link';
import { usePairing } from './pairing';

/** Where the code of `kinemark listen` leads. It asks once, and from then on opens Live. */
export default function ListenScreen() {
  const { value: token, fault } = useFromLink(listenerTokenIn);
  const paired = usePairing((pairing) => pairing.token);
  if (!token) return fault && <BadLink fault={fault} />;
  if (token === paired) return <Redirect to="/" replace />;
  const choices = (
    <>
      <Link href="/" replace className="button">
        Not now
      </Link>
      <button className="button primary" onClick={() => pair(token)}>
        Connect
      </button>
    </>
  );
  return (
    <Screen
      title="Connect to a computer"
      subtitle={`${location.host} can act on what you do.`}
      action={choices}
    >
      <Card title="What is sent">
        <ul className="points">
          <li>While Live is on: the name of each gesture, repetition and change of activity.</li>
          <li>With each, when it happened, how sure Live was, and a random name for this phone.</li>
          <li>Never your motion, and nothing from your library.</li>
        </ul>
        <p>Live shows that it is connected, and you can disconnect there at any time.</p>
      </Card>
    </Screen>
  );
}
