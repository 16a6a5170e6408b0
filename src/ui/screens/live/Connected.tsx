import { lazily } from '../../components/basic/lazily';
import { usePairing } from '../listen/pairing';

const LinkBar = lazily(() => import('../listen/LinkBar'), null);

/** The line that says where Live's events go, while they go anywhere. */
export function Connected() {
  return usePairing(({ token }) => token !== '') && <LinkBar />;
}
