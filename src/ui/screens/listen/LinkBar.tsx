import type { LinkState } from '../../../platform/listener-link';
import { useLink } from './link';
import { unpair } from './pairing';
import './listen.css';

const WORDS: Record<LinkState, [title: string, text: string]> = {
  connecting: ['Connecting…', `To ${location.host}`],
  connected: ['Connected', `To ${location.host}`],
  unreachable: ['Not connected', 'Trying again…'],
  refused: ['Not connected', 'Scan its code again.'],
};

/** Every state takes the same room, so that nothing below it moves. */
export default function LinkBar() {
  const state = useLink((link) => link.state);
  const [title, text] = WORDS[state];
  return (
    <div className="link-bar" data-state={state}>
      <p role="status">
        <strong>{title}</strong>
        <span className="help">{text}</span>
      </p>
      <button className="button small" onClick={unpair}>
        Disconnect
      </button>
    </div>
  );
}
