import { createKept } from '../../stores/kept';

/** The listener that this phone's owner has agreed to send events to. No backup holds it. */
export const usePairing = createKept('kinemark-listener', { token: '', source: '' });

export const unpair = () => void usePairing.setState({ token: '' });
