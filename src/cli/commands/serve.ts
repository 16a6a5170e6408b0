import { once } from 'node:events';
import type { AddressInfo, Server } from 'node:net';
import { networkInterfaces } from 'node:os';
import { fileURLToPath } from 'node:url';
import { Command, Option } from 'commander';
import { InputError } from '../../core/base/errors';
import { wholeNumber } from '../options';
import { print } from '../terminal';

// Fixed, because a browser keeps the app's recordings under its address, port included.
const DEFAULT_PORT = 8642;
const VIRTUAL_INTERFACE = /^(docker|br-|veth|virbr|vmnet|vboxnet|utun|tun|tailscale|vEthernet)/i;

/** This computer's IPv4 addresses, with the one that a phone is likeliest to reach first. */
function networkAddresses(): string[] {
  return Object.entries(networkInterfaces())
    .sort(([a], [b]) => Number(VIRTUAL_INTERFACE.test(a)) - Number(VIRTUAL_INTERFACE.test(b)))
    .flatMap(([, addresses]) => addresses ?? [])
    .filter(({ family, internal }) => family === 'IPv4' && !internal)
    .map(({ address }) => address);
}

async function listen(server: Server, port: number, host?: string): Promise<number> {
  try {
    await once(server.listen(port, host), 'listening');
    return (server.address() as AddressInfo).port;
  } catch (error) {
    const cause =
      (error as NodeJS.ErrnoException).code === 'EADDRINUSE' ? 'is already in use' : 'may not be used';
    throw new InputError(`Port ${port} ${cause}. Choose another with --port or PORT.`);
  }
}

async function serve(flags: { port: number; http?: boolean }): Promise<void> {
  const folder = fileURLToPath(new URL('../app', import.meta.url));
  // Making certificates takes a large library, which no other command should wait for.
  const [{ plainServer, secureServer }, { renderUnicodeCompact }] = await Promise.all([
    import('../app-server'),
    import('uqr'),
  ]);
  const addresses = networkAddresses();
  const port = flags.http
    ? await listen(plainServer(folder), flags.port, '127.0.0.1')
    : await listen(await secureServer(folder, addresses), flags.port);
  print(`Kinemark is running. Press Ctrl+C to stop.\n\n  On this computer:  http://localhost:${port}/`);
  if (flags.http) return;

  const urls = (addresses.length > 0 ? addresses : ['localhost']).map(
    (address) => `https://${address}:${port}/`,
  );
  print(`  On your phone:     ${urls.join(`\n${' '.repeat(21)}`)}\n`);
  print(renderUnicodeCompact(urls[0], { border: 2 }).replace(/^/gm, '  '));
  print(
    addresses.length > 0
      ? '\nJoin the same Wi-Fi and scan the code. The phone will warn of the certificate,\nwhich was made just now on this computer: choose to go on.'
      : '\nThis computer is on no network, so a phone cannot reach it. Join one and start again.',
  );
}

export const serveCommand = new Command('serve')
  .description('serve the app to this computer and to phones on its network')
  .addOption(
    new Option('--port <n>', 'the port; 0 picks a free one')
      .env('PORT')
      .default(DEFAULT_PORT)
      .argParser(wholeNumber(0, 65_535)),
  )
  .option('--http', 'serve plain HTTP, to this computer only')
  .action(serve);
