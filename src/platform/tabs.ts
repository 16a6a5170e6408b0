type Message = 'opened' | 'here-too' | 'changed';

const channel = new BroadcastChannel('kinemark');
const send = (message: Message) => channel.postMessage(message);

/** Tells the app's other tabs that what is stored has changed. */
export const announceChange = () => send('changed');

export function watchOtherTabs(listener: { onChange(): void; onAlreadyOpen(): void }): void {
  channel.onmessage = ({ data }: MessageEvent<Message>) => {
    if (data === 'opened') send('here-too');
    else if (data === 'here-too') listener.onAlreadyOpen();
    else listener.onChange();
  };
  send('opened');
}
