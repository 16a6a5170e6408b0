import { join } from 'node:path';
import { InputError } from '../../core/base/errors';
import { host } from '../hosting';
import { stateFolder } from '../private-files';
import type { ServingFlags } from '../serving-options';
import { tell } from '../terminal';
import { digestOf, tokenFor } from '../tokens';
import type { Outlet } from './event';
import { Gate } from './gate';
import { listenerRoutes } from './routes';
import { Subscribers } from './subscribers';

export interface ListenerFlags extends ServingFlags {
  token?: string;
  readToken?: string;
}

/** Serves the app and `/events`, and says where. Its subscribers join `outlets`. Returns what ends it. */
export async function startListener(
  flags: ListenerFlags,
  outlets: Outlet[],
  emit: Outlet,
): Promise<() => void> {
  const [token, readToken] = [
    flags.token ?? tokenFor('send events'),
    flags.readToken ?? tokenFor('read events'),
  ];
  if (token === readToken)
    throw new InputError('--token and --read-token must differ, or whoever reads could also send.');
  const subscribers = new Subscribers();
  outlets.push(subscribers.outlet);
  const gate = new Gate(join(stateFolder(), 'events', digestOf(token)));
  const { local, forPhones, close } = await host(
    flags,
    listenerRoutes({ token, readToken, gate, subscribers, emit }),
  );
  const linkAt = (app: string) => `${app}#/listen/${encodeURIComponent(token)}`;
  const lines = [
    'Kinemark is listening. Press Ctrl+C to stop.\n',
    `  On this computer:  ${linkAt(local)}`,
    `  Slides to try:     ${local}slides#${encodeURIComponent(readToken)}`,
    `  Stream of events:  ${local}events?token=${encodeURIComponent(readToken)}`,
  ];
  tell(lines.join('\n') + forPhones(linkAt, process.stderr.columns));
  return () => (subscribers.close(), close());
}
