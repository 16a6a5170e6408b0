import { create } from 'zustand';
import { STALE_EVENT_MS } from '../../../core/recognition/events';
import { randomCode } from '../../../core/study/study';
import { ListenerLink, type LinkState } from '../../../platform/listener-link';
import { askOrigin } from '../../../platform/origin';
import { onLiveEvent } from '../../stores/live-events';
import { usePairing } from './pairing';

export const useLink = create<{ state: LinkState }>(() => ({ state: 'connecting' }));

const random = () => randomCode((bytes) => crypto.getRandomValues(bytes)).toLowerCase();

export function pair(token: string): void {
  usePairing.setState(({ source }) => ({ token, source: source || `phone-${random().slice(0, 4)}` }));
}

let current: { token: string; link?: ListenerLink } = { token: '' };

function follow({ token, source }: ReturnType<typeof usePairing.getState>): void {
  if (token === current.token) return;
  current.link?.stop();
  current = { token };
  if (!token) return;
  useLink.setState({ state: 'connecting' });
  current.link = new ListenerLink(random(), {
    post: (events) =>
      askOrigin('events', {
        method: 'POST',
        token,
        headers: { 'Content-Type': 'application/json' },
        body: JSON.stringify({ source, events }),
        patienceMs: STALE_EVENT_MS,
      }),
    now: () => performance.now(),
    onChange: (state) => useLink.setState({ state }),
  });
}

// From here on, whatever screen is shown.
follow(usePairing.getState());
usePairing.subscribe(follow);
onLiveEvent((event) => current.link?.send(event));
