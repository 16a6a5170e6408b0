import { createSocket } from 'node:dgram';
import { lookup } from 'node:dns/promises';
import { toBuffer } from 'osc-min';
import { InputError } from '../../core/base/errors';
import { warningOnce, type Outlet } from './event';
import { lane } from './lane';

export interface OscAddress {
  host: string;
  port: number;
}

/** The name is looked up once, so that no event waits for it. Programs that take OSC mostly listen on IPv4. */
export async function oscOutlet({ host, port }: OscAddress): Promise<Outlet> {
  const found = await lookup(host, { all: true }).catch(() => {
    throw new InputError(`--osc names "${host}", which cannot be found.`);
  });
  const { address, family } = found.find((one) => one.family === 4) ?? found[0];
  const report = warningOnce();
  const failed = (cause: string) => report(`OSC to ${host}:${port} failed: ${cause}.`);
  const socket = createSocket(family === 4 ? 'udp4' : 'udp6').unref();
  socket.on('error', ({ message }) => failed(message));
  return lane(
    1,
    ({ type, label, confidence, count }) => {
      const message = toBuffer({
        address: `/kinemark/${type}`,
        args: [
          // A zero byte would end the string early.
          { type: 'string', value: label.replace(/\p{Cc}/gu, ' ') },
          { type: 'float', value: confidence },
          ...(count === undefined ? [] : [{ type: 'integer' as const, value: count }]),
        ],
      });
      return new Promise((sent) =>
        socket.send(message, port, address, (error) => sent(error ? failed(error.message) : undefined)),
      );
    },
    () => failed('it cannot keep up'),
  );
}
