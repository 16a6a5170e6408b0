import { once } from 'node:events';
import type { RequestListener } from 'node:http';
import type { AddressInfo, Server, Socket } from 'node:net';
import { networkInterfaces } from 'node:os';
import { InputError } from '../core/base/errors';
import { appHandler, plainServer, secureServer } from './app-server';
import { builtApp } from './built-app';
import { warn } from './terminal';

const CLOSING_MS = 500;
const VIRTUAL_INTERFACE = /^(docker|br-|veth|virbr|vmnet|vboxnet|utun|tun|tailscale|vEthernet)/i;

/** This computer's IPv4 addresses, with the one that a phone is likeliest to reach first. */
function networkAddresses(): string[] {
  return Object.entries(networkInterfaces())
    .sort(([a], [b]) => Number(VIRTUAL_INTERFACE.test(a)) - Number(VIRTUAL_INTERFACE.test(b)))
    .flatMap(([, addresses]) => addresses ?? [])
    .filter(({ family, internal }) => family === 'IPv4' && !internal)
    .map(({ address }) => address);
}

async function open(server: Server, asked: number, host?: string) {
  const sockets = new Set<Socket>();
  server.on('connection', (socket) => sockets.add(socket.once('close', () => sockets.delete(socket))));
  try {
    await once(server.listen(asked, host), 'listening');
  } catch (error) {
    const cause =
      (error as NodeJS.ErrnoException).code === 'EADDRINUSE' ? 'is already in use' : 'may not be used';
    throw new InputError(`Port ${asked} ${cause}. Choose another with --port or PORT.`);
  }
  const { port } = server.address() as AddressInfo;
  const close = () => {
    server.close();
    setTimeout(() => sockets.forEach((socket) => socket.destroy()), CLOSING_MS).unref();
  };
  return { port, local: `http://localhost:${port}/`, close };
}

/** A server that is running. */
export interface Host {
  /** Its address on this computer. */
  local: string;
  /** What to print so that a phone opens `linkAt(app)`: the links, a QR code and advice. Empty under `--http`. */
  forPhones(linkAt: (app: string) => string, columns?: number): string;
  /** Ends every connection, after a moment for what was written to it. */
  close(): void;
}

/** Serves the app, and `routes` by their paths: to this computer, and unless `http` to phones on its network. */
export async function host(
  { port: asked, http }: { port: number; http?: boolean },
  routes: Record<string, RequestListener>,
): Promise<Host> {
  const handler = appHandler(builtApp(), new Map(Object.entries(routes)));
  if (http) return { ...(await open(plainServer(handler), asked, '127.0.0.1')), forPhones: () => '' };

  // Making certificates takes a large library, which plain HTTP should not wait for.
  const [{ certificateFile, certificateFor }, { qrCodeOf }] = await Promise.all([
    import('./certificate'),
    import('./qr-code'),
  ]);
  const addresses = networkAddresses();
  const { certificate, age } = await certificateFor(addresses, certificateFile());
  if (age === 'not-kept')
    warn(`${certificateFile()} cannot be written, so a phone will warn again at each start.`);
  const { port, local, close } = await open(secureServer(handler, certificate), asked);
  const advice =
    addresses.length > 0
      ? `Join the same Wi-Fi and scan the code. ${age === 'kept' ? 'A new phone' : 'The phone'} will warn of the certificate,\nwhich was made on this computer: choose to go on. Once open, the app works out of\nrange until its page is closed or reloaded.`
      : 'This computer is on no network, so a phone cannot reach it. Join one and start again.';
  return {
    local,
    close,
    forPhones(linkAt, columns) {
      const links = (addresses.length > 0 ? addresses : ['localhost']).map((address) =>
        linkAt(`https://${address}:${port}/`),
      );
      return `\n  On your phone:     ${links.join(`\n${' '.repeat(21)}`)}\n\n${qrCodeOf(links[0], columns)}\n\n${advice}`;
    },
  };
}
